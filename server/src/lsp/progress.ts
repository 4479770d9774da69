import * as lsp from 'vscode-languageserver';

/** Anything quicker would only flicker. */
const DELAY_MS = 500;

/** One indicator for all the documents that are being analysed. */
export class Progress {
  /** How far each has come, in per cent. The one heard of last is at the end. */
  private readonly busy = new Map<string, number>();
  private spell: { readonly timer: NodeJS.Timeout; token?: string } | undefined;
  private serial = 0;

  constructor(private readonly connection: lsp.Connection) {
    // The analysis goes on, since its results are still wanted.
    connection.onNotification(lsp.WorkDoneProgressCancelNotification.type, ({ token }) => {
      if (token !== this.spell?.token) return;
      this.send({ kind: 'end' });
      this.spell.token = undefined;
    });
  }

  report(uri: string, percentage: number): void {
    this.busy.delete(uri);
    this.busy.set(uri, percentage);
    this.spell ??= { timer: setTimeout(() => void this.show(), DELAY_MS) };
    this.send({ kind: 'report', message: this.message() });
  }

  /** Without a document, of them all. */
  end(uri?: string): void {
    if (uri === undefined) this.busy.clear();
    else this.busy.delete(uri);
    if (this.busy.size > 0) return;
    clearTimeout(this.spell?.timer);
    this.send({ kind: 'end' });
    this.spell = undefined;
  }

  private async show(): Promise<void> {
    const { spell } = this;
    const token = `atmost/${++this.serial}`;
    try {
      await this.connection.sendRequest(lsp.WorkDoneProgressCreateRequest.type, { token });
    } catch {
      return;
    }
    // Also if the work has ended meanwhile: a client may hold on to a token until it is ended.
    this.send({ kind: 'begin', title: 'Atmost', message: this.message() }, token);
    if (spell && spell === this.spell) spell.token = token;
    else this.send({ kind: 'end' }, token);
  }

  /** The percentage is only text, since the protocol's may never fall. */
  private message(): string | undefined {
    const [uri, percentage] = [...this.busy].at(-1) ?? [];
    return uri && `Analysing ${nameOf(uri)}${percentage ? ` (${percentage}%)` : ''}`;
  }

  private send(
    value: lsp.WorkDoneProgressBegin | lsp.WorkDoneProgressReport | lsp.WorkDoneProgressEnd,
    token = this.spell?.token,
  ): void {
    if (token) this.connection.sendProgress(lsp.WorkDoneProgress.type, token, value).catch(() => undefined);
  }
}

function nameOf(uri: string): string {
  const name = uri.replace(/[?#][^]*/, '').replace(/^.*[/:]/, '');
  try {
    // Some clients make links and icons of brackets.
    return decodeURIComponent(name).replace(/[[\]()\p{Cc}]/gu, ' ');
  } catch {
    return 'a document';
  }
}
