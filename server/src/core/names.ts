import type { Dialect, Name } from '../syntax/surface.ts';
import { unsupported } from '../syntax/unsupported.ts';
import type { Span } from '../text/span.ts';
import { BOOL, CHAR, dataType, EXN, FLOAT, INT, LIST, OPTION, STRING, UNIT } from './data-types.ts';
import type { Constructor, DataType } from './data-types.ts';
import type { Binder } from './language.ts';
import { builtInNamed, builtInNames, type BuiltIn } from './primitives.ts';
import { Rejection } from './rejection.ts';
import type { Scope, TypeDeclaration } from './scope.ts';
import { didYouMean } from './suggest.ts';

export type Value =
  | { readonly kind: 'local'; readonly binder: Binder }
  | { readonly kind: 'global' }
  | { readonly kind: 'built-in'; readonly builtIn: BuiltIn };

/** Resolves the names of one item: its locals first, then earlier items, then what is built in. */
export class Names {
  /** The globals resolved so far. */
  readonly uses = new Set<string>();
  /** The names being defined without `rec`, which is the likely slip if one of them is not found. */
  readonly beingDefined: string[] = [];
  private readonly locals = new Map<string, Binder[]>();
  private readonly typeVariables = new Map<string, number>();
  private anonymousVariables = 0;

  constructor(
    private readonly scope: Scope,
    private readonly dialect: Dialect,
  ) {}

  bind(binders: readonly Binder[]): void {
    for (const binder of binders) {
      const shadowed = this.locals.get(binder.name);
      if (shadowed) shadowed.push(binder);
      else this.locals.set(binder.name, [binder]);
    }
  }

  unbind(binders: readonly Binder[]): void {
    for (const { name } of binders) this.locals.get(name)?.pop();
  }

  value({ name, span }: Name): Value {
    const binder = this.locals.get(name)?.at(-1);
    if (binder) return { kind: 'local', binder };
    if (this.scope.hasValue(name)) {
      this.uses.add(name);
      return { kind: 'global' };
    }
    const builtIn = builtInNamed(name, this.dialect);
    if (builtIn) return { kind: 'built-in', builtIn };
    if (REFERENCE_OPERATIONS.includes(name)) throw new Rejection(unsupported('references', span));
    const inScope = [...this.locals].flatMap(([local, binders]) => (binders.length > 0 ? [local] : []));
    const hint = this.beingDefined.includes(name)
      ? `To use \`${name}\` in its own definition, write \`let rec\`.`
      : didYouMean(name, [...inScope, ...builtInNames(this.dialect)]);
    throw this.unknown(`\`${name}\``, span, hint);
  }

  constructorNamed({ name, span }: Name): Constructor {
    if (this.scope.isHidden('constructors', name)) throw hidden(name, span);
    const found = this.scope.constructorNamed(name) ?? BUILT_IN_CONSTRUCTORS.get(name);
    if (found) return found;
    throw this.unknown(`the constructor \`${name}\``, span, didYouMean(name, BUILT_IN_CONSTRUCTORS.keys()));
  }

  typeNamed({ name, span }: Name): TypeDeclaration {
    if (this.scope.isHidden('types', name)) throw hidden(name, span);
    const found = this.scope.typeNamed(name) ?? BUILT_IN_TYPES.get(name);
    if (found) return found;
    throw this.unknown(`the type \`${name}\``, span, didYouMean(name, BUILT_IN_TYPES.keys()));
  }

  /** The id of a variable in an annotation; without a name, of a new `_`. */
  typeVariable(name: string | undefined): number {
    if (name === undefined) return -++this.anonymousVariables;
    const id = this.typeVariables.get(name) ?? this.typeVariables.size;
    this.typeVariables.set(name, id);
    return id;
  }

  /** In OCaml the name may well come from a library, so only in `.atm` is it the user's error. */
  private unknown(what: string, span: Span, hint: string | undefined): Rejection {
    const isError = this.dialect === 'atm';
    const message = isError ? `Nothing above defines ${what}.` : `Atmost has no definition of ${what}.`;
    return new Rejection({ code: isError ? 'type' : 'unsupported', message, span, ...(hint && { hint }) });
  }
}

export function declarationOf(data: DataType): TypeDeclaration {
  const parameters = Array.from({ length: data.arity }, (_, id) => ({ kind: 'variable', id }) as const);
  return { name: data.name, arity: data.arity, type: dataType(data, ...parameters) };
}

function hidden(name: string, span: Span): Rejection {
  return new Rejection({
    code: 'unsupported',
    message: `\`${name}\` comes from a skipped definition.`,
    span,
  });
}

const REFERENCE_OPERATIONS = ['ref', '!', ':=', 'incr', 'decr'];
const BUILT_IN_DATA = [INT, FLOAT, CHAR, STRING, UNIT, BOOL, LIST, OPTION, EXN];
const BUILT_IN_TYPES = new Map(BUILT_IN_DATA.map((data) => [data.name, declarationOf(data)]));
const BUILT_IN_CONSTRUCTORS = new Map(
  BUILT_IN_DATA.flatMap(({ constructors }) => constructors).map((constructor) => [
    constructor.name,
    constructor,
  ]),
);
