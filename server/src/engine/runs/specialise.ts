// Specialises a call such as `power 3 _` at the end of a document.
import type { DataType, Type } from '../../core/data-types.ts';
import type { Group } from '../../core/language.ts';
import { lowerExpression } from '../../core/lowering/items.ts';
import { PRELUDE_MODULES } from '../../library/prelude.ts';
import { residualOf } from '../../specialiser/passes.ts';
import { printProgram } from '../../specialiser/print-program.ts';
import type { ResidualProgram } from '../../specialiser/residual.ts';
import { CannotSpecialise, type Source, type Surroundings } from '../../specialiser/source.ts';
import { Instances } from '../../staging/instances.ts';
import { scanItems } from '../../syntax/scanner.ts';
import { tokenize } from '../../syntax/tokens.ts';
import type { Problem } from '../../text/problem.ts';
import { inferGroup, type GroupTypes } from '../../types/infer.ts';
import { Document, type Item, type ItemScope } from '../document.ts';
import { analyserFor } from '../item-cache.ts';
import { preludeScope } from '../library.ts';
import { itemsToRunFirst } from './start-up.ts';
import { withHoles } from './holes.ts';
import { stagingSummaryOf } from '../stages.ts';

export interface Specialised {
  /** Self-contained OCaml, which starts with the notes as comments. */
  readonly program: string;
  /** The static arguments that had to be made dynamic, as sentences. */
  readonly notes: readonly string[];
}

/** The span of a problem is relative to the call. `inspect` sees the code before it is tidied. */
export function specialise(
  document: Document,
  call: string,
  inspect?: (program: ResidualProgram) => void,
): Specialised | { readonly problem: Problem } {
  const { scope, dialect } = document.finish();
  const whole = { start: 0, end: call.length };
  const refusal = (code: Problem['code'], message: string): { problem: Problem } => ({
    problem: { code, message, span: whole },
  });
  const lowered = lowerExpression(withHoles(call, dialect), dialect, scope);
  if ('problem' in lowered) return { problem: { ...lowered.problem, span: whole } };
  const typed = inferGroup(lowered.group, (name) => scope.find('values', name)?.meaning.type, {
    isStrict: true,
  });
  if ('problem' in typed) return { problem: { ...typed.problem, span: whole } };
  const name = calleeOf(tokenize(call, dialect).map((token) => token.text));
  if (name === undefined)
    return refusal('syntax', "Expected a function's name and its arguments, such as `power 3 _`.");

  try {
    const sources = new Sources();
    const entry = sources.make(typed.group, typed.types, scope, undefined);
    const setUp = itemsToRunFirst(document, typed.group.uses).map((item) => sources.of(item));
    const { program, notes } = residualOf({ name, call: entry, setUp });
    inspect?.(program);
    const type: Type = typed.types.ofBinder(typed.group.definitions[0]!.binder);
    const comments = notes.map((note) => `(* ${note.replace(/["{]|(?<=\()\*|\*(?=\))/g, '?')} *)\n`).join('');
    const text = printProgram(program, type, surroundingsOf(document));
    if (sources.needAnnotations && !isWellTyped(text, document))
      throw new CannotSpecialise('The result would need type annotations, which Atmost does not write.');
    return { program: `${comments}${comments && '\n'}${text}\n`, notes };
  } catch (error) {
    if (!(error instanceof CannotSpecialise)) throw error;
    return refusal('unsupported', error.message);
  }
}

function isWellTyped(program: string, { metric }: Document): boolean {
  const document = new Document('ml', metric, undefined, { analyse: analyserFor(undefined) });
  return document
    .setText(program)
    .finish()
    .items.every(({ analysis }) => !analysis.types?.hasClash);
}

function calleeOf(words: readonly string[]): string | undefined {
  const dots = words.findIndex((word, index) => (index % 2 === 0 ? !/^[A-Z]/.test(word) : word !== '.'));
  const [first = '', operator, close] = words.slice(dots);
  const isOperator = first === '(' && close === ')';
  if (dots % 2 !== 0 || !(isOperator || /^(?:[a-z]|_[\w'])[\w']*$/.test(first))) return undefined;
  return words.slice(0, dots).join('') + (isOperator ? operator : first);
}

class Sources {
  /** Some of the code may only be typable with its annotations, as a polymorphic recursion is. */
  needAnnotations = false;
  private readonly known = new Map<Item, Source>();

  of(item: Item, name = item.analysis.binders[0]?.name): Source {
    const { group, types, skipped } = item.analysis;
    if (!group || !types)
      throw new CannotSpecialise(
        `This needs \`${name}\`, which was not analysed. ${skipped?.message ?? ''}`.trim(),
      );
    const library = item.home.inPrelude ? item.modulePath.join('.') : undefined;
    if (!this.known.has(item)) this.known.set(item, this.make(group, types, item.scope, library));
    return this.known.get(item)!;
  }

  make(group: Group, types: GroupTypes, scope: ItemScope, library: string | undefined): Source {
    this.needAnnotations ||= types.hasRigidTypes;
    let instances: Instances | undefined;
    const definitions = new Map<string, ReturnType<Source['definitionOf']>>();
    return {
      group,
      types,
      library,
      bindingTimes: () =>
        (instances ??= new Instances(group, (name) =>
          stagingSummaryOf(scope.find('values', name)?.meaning.staging),
        )),
      definitionOf: (name) => {
        if (!definitions.has(name)) {
          const found = scope.find('values', name);
          const source =
            found?.item.analysis.skipped || found?.meaning.binder ? this.of(found.item, name) : undefined;
          if (!source || !found?.meaning.binder)
            throw new CannotSpecialise(`This needs \`${name}\`, whose code Atmost does not have.`);
          definitions.set(name, { source, binder: found.meaning.binder });
        }
        return definitions.get(name)!;
      },
    };
  }
}

function surroundingsOf(document: Document): Surroundings {
  const prelude = preludeScope(document.metric);
  const declares = (scope: ItemScope, data: DataType): boolean => {
    const found = scope.find('types', data.name);
    const type = found?.item.home.inPrelude && found.meaning !== 'hidden' ? found.meaning.type : undefined;
    return type?.kind === 'data' && type.data === data;
  };
  return {
    exceptionName: (constructor) =>
      [...PRELUDE_MODULES.keys()]
        .map((module) => `${module}.${constructor.name}`)
        .find((path) => prelude.find('constructors', path)?.meaning === constructor),
    isLibraryType: (data) => declares(prelude, data) || declares(document.scope, data),
    declarationFor(name) {
      const module = /^[A-Z][\w']*(?=\.)/.exec(name)?.[0];
      const found = document.scope.find('values', name) ?? document.scope.find('types', name);
      if (!module || PRELUDE_MODULES.has(module) || !found?.item.home.inPrelude) return undefined;
      return instanceDeclaration(document, module);
    },
  };
}

/** The user's own `module M = Map.Make (…)`, which can be copied if it mentions nothing else of theirs. */
function instanceDeclaration({ text, dialect, scope, items }: Document, module: string): string {
  const written = scanItems(text, dialect)
    .map(({ start, end }) => text.slice(start, end))
    .findLast((item) => /^module\s+([\w']+)/.exec(item)?.[1] === module);
  const words = tokenize(written ?? '', dialect).slice(2);
  const bound = new Set(
    words.filter((_, index) => /^(let|type)$/.test(words[index - 1]?.text ?? '')).map((word) => word.text),
  );
  const isUsers = (word: string): boolean =>
    (['values', 'types', 'constructors'] as const).some(
      (space) => scope.find(space, word)?.item.home.inPrelude === false,
    ) || items.some(({ modulePath }) => modulePath[0] === word && word !== module);
  if (written && words.every(({ text: word }) => bound.has(word) || !isUsers(word))) return written.trim();
  throw new CannotSpecialise(
    `This needs the module \`${module}\`, which cannot be copied without other code.`,
  );
}
