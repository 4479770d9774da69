// How navigation is offered: where the client can, for some languages only, so that it shows no second, empty
// provider beside that of an OCaml server.
import * as lsp from 'vscode-languageserver';
import type { Settings } from './settings.ts';

const FEATURES = [
  'definition',
  'references',
  'rename',
  'completion',
  'documentSymbol',
  'foldingRange',
] as const;
type Feature = (typeof FEATURES)[number];

const OWN = [{ language: 'atmost' }, { language: 'fl' }, { pattern: '**/*.{atm,fl}' }];
const SELECTORS: Record<Settings['navigation'], lsp.DocumentSelector> = {
  'own-languages': OWN,
  all: [...OWN, { language: 'ocaml' }, { language: 'atmost-ocaml' }, { pattern: '**/*.ml' }],
};

export class NavigationOffers {
  private registered: Settings['navigation'] | undefined;

  constructor(
    private readonly connection: lsp.Connection,
    private readonly client: lsp.TextDocumentClientCapabilities = {},
  ) {}

  /** Those that cannot be registered are always offered, and answer null where navigation is off. */
  get fixed(): lsp.ServerCapabilities {
    const features = FEATURES.filter((feature) => !this.isRegistered(feature));
    return Object.fromEntries(
      features.map((feature) => [`${feature}Provider`, this.optionsOf(feature) ?? true]),
    );
  }

  async offer(languages: Settings['navigation']): Promise<void> {
    const [before, features] = [this.registered, FEATURES.filter((feature) => this.isRegistered(feature))];
    if (languages === before || features.length === 0) return;
    this.registered = languages;
    const idOf = (feature: Feature, of: string): lsp.Unregistration => ({
      id: `atmost.${feature}.${of}`,
      method: `textDocument/${feature}`,
    });
    const registrations = features.map((feature) => ({
      ...idOf(feature, languages),
      registerOptions: { documentSelector: SELECTORS[languages], ...this.optionsOf(feature) },
    }));
    await Promise.all([
      before &&
        this.connection.sendRequest(lsp.UnregistrationRequest.type, {
          unregisterations: features.map((feature) => idOf(feature, before)),
        }),
      this.connection.sendRequest(lsp.RegistrationRequest.type, { registrations }),
    ]);
  }

  private isRegistered(feature: Feature): boolean {
    return this.client[feature]?.dynamicRegistration === true;
  }

  private optionsOf(feature: Feature): object | undefined {
    if (feature === 'completion') return { triggerCharacters: ['.'] };
    return feature === 'rename' && this.client.rename?.prepareSupport ? { prepareProvider: true } : undefined;
  }
}
