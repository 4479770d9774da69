// Resolves the constructors, fields and types that one item names.
import type { Dialect, Name } from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import {
  BUILT_IN_CONSTRUCTORS,
  BUILT_IN_TYPES,
  declarationOf,
  isUnseen,
  unseenType,
} from '../built-in-types.ts';
import { EXN, isRecord, type Constructor, type Type } from '../data-types.ts';
import type { Inquiry } from '../inquiry.ts';
import type { Binder, Expr } from '../language.ts';
import { Rejection } from '../rejection.ts';
import type { TypeDeclaration, TypeScope } from '../scope.ts';
import { didYouMean } from '../suggest.ts';
import { tagConstructor, unlistedConstructor } from '../tags.ts';

/** A local declaration may mention a locally abstract type, which must not be taken for one of its parameters. */
const FIRST_ABSTRACT = 1000;

export abstract class TypeNames {
  /** Types that are plain before inference. They only choose among fields and constructors of one name. */
  readonly evidentTypes = new Map<Binder | Expr, Type>();
  /** For the `r` of `Node r`, which stands for the whole value. */
  readonly inlineRecords = new Map<Binder, Constructor>();
  private readonly typeVariables = new Map<string | symbol, number>();
  private anonymousVariables = 0;

  constructor(
    readonly dialect: Dialect,
    readonly inquiry: Inquiry,
  ) {}

  /** What is visible at the expression being lowered, with all that is local. */
  protected abstract get scope(): TypeScope;

  /** As in OCaml, a type that is known to be expected wins over the latest constructor of that name. */
  constructorNamed({ name, span }: Name, hasArgument: boolean, expected?: Type): Constructor {
    if (name.startsWith('`')) return tagConstructor(name, hasArgument);
    const { scope } = this;
    const wanted = expected?.kind === 'data' ? expected.data : undefined;
    const declared = scope.constructorNamed(name);
    if (!declared && scope.isHidden('constructors', name)) throw hidden(name, span);
    const isListed = !declared && scope.isUnseen('constructors', name);
    const latest = declared ?? (isListed ? undefined : BUILT_IN_CONSTRUCTORS.get(withoutStdlib(name)));
    const namesake =
      latest?.data === wanted || isListed
        ? undefined
        : wanted?.constructors.find((each) => each.name === name);
    const found = namesake ?? latest;
    if (found) return found.renames ?? found;

    const foreign = scope.foreignName('constructors', name);
    const isOpen = wanted && (wanted === EXN || isUnseen(wanted));
    if (foreign !== undefined || (wanted && isUnseen(wanted))) {
      const data = isOpen ? wanted : unseenType((foreign ?? name).replace(/[^.]*$/, '_'), 0);
      return unlistedConstructor(data, data === EXN ? (foreign ?? name) : lastOf(name), true);
    }
    throw this.unknown(`the constructor \`${name}\``, span, didYouMean(name, BUILT_IN_CONSTRUCTORS.keys()));
  }

  /** The records with this field, latest first. */
  recordsWith({ name, span }: Name): Constructor[] {
    if (this.scope.isHidden('fields', name)) throw hidden(name, span);
    return this.scope.fieldNamed(name).filter(isRecord);
  }

  /** The name of a field that no record in sight has. */
  foreignField({ name, span }: Name): string {
    const foreign = this.scope.foreignName('fields', name);
    if (foreign === undefined) throw this.unknown(`the field \`${name}\``, span, undefined);
    return foreign;
  }

  /** `arity` is how many arguments it is given, which is all that we know of an unseen module's type. */
  typeNamed({ name, span }: Name, arity = 0): TypeDeclaration {
    const { scope } = this;
    if (scope.isHidden('types', name)) throw hidden(name, span);
    const found = scope.isUnseen('types', name)
      ? undefined
      : (scope.typeNamed(name) ?? BUILT_IN_TYPES.get(withoutStdlib(name)));
    if (found) return found;
    const foreign = name.includes('(') ? name : scope.foreignName('types', name);
    if (foreign !== undefined) return declarationOf(unseenType(foreign, arity));
    throw this.unknown(`the type \`${name}\``, span, didYouMean(name, BUILT_IN_TYPES.keys()));
  }

  /** The id of a variable in an annotation; without a name, of a new `_`. */
  typeVariable(name: string | symbol | undefined): number {
    if (name === undefined) return -++this.anonymousVariables;
    const id =
      this.typeVariables.get(name) ??
      this.typeVariables.size + (typeof name === 'symbol' ? FIRST_ABSTRACT : 0);
    this.typeVariables.set(name, id);
    return id;
  }

  evidentTypeOf(expr: Expr): Type | undefined {
    if (expr.kind === 'annotated') return expr.type;
    if (expr.kind === 'local') return expr.binder.annotations?.[0] ?? this.evidentTypes.get(expr.binder);
    if (expr.kind === 'construct') return declarationOf(expr.constructor.data).type;
    if (expr.kind !== 'tuple') return this.evidentTypes.get(expr);
    return {
      kind: 'tuple',
      parts: expr.parts.map((part) => this.evidentTypeOf(part) ?? { kind: 'variable', id: 0 }),
    };
  }

  /** In OCaml the name may well come from a library, so only in `.atm` is it the user's error. */
  protected unknown(what: string, span: Span, hint: string | undefined): Rejection {
    const isError = this.dialect === 'atm';
    const message = isError ? `Nothing above defines ${what}.` : `Atmost has no definition of ${what}.`;
    return new Rejection({ code: isError ? 'type' : 'unsupported', message, span, ...(hint && { hint }) });
  }
}

/** The name of a constructor or field, without its modules. */
export function lastOf(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

export function withoutStdlib(path: string): string {
  return path.startsWith('Stdlib.') ? path.slice('Stdlib.'.length) : path;
}

function hidden(name: string, span: Span): Rejection {
  return new Rejection({
    code: 'unsupported',
    message: `\`${name}\` comes from a skipped definition.`,
    span,
  });
}
