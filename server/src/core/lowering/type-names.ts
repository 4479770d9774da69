// Resolves the constructors, fields and types that one item names.
import type { Dialect, Name } from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import {
  BUILT_IN_CONSTRUCTORS,
  BUILT_IN_TYPES,
  declarationOf,
  namelessType,
  unseenType,
} from '../built-in-types.ts';
import { isRecord, type Constructor } from '../data-types.ts';
import type { Inquiry } from '../inquiry.ts';
import type { Binder } from '../language.ts';
import { Rejection } from '../rejection.ts';
import type { TypeDeclaration, TypeScope } from '../scope.ts';
import { didYouMean } from '../suggest.ts';
import { tagConstructor, unlistedConstructor } from '../tags.ts';

export abstract class TypeNames {
  /** For the `r` of `Node r`, which stands for the whole value. */
  readonly inlineRecords = new Map<Binder, Constructor>();
  private readonly typeVariables = new Map<string, number>();
  private anonymousVariables = 0;

  constructor(
    readonly dialect: Dialect,
    readonly inquiry: Inquiry,
  ) {}

  /** What is visible at the expression being lowered, with all that is local. */
  protected abstract get scope(): TypeScope;

  /** The latest in scope. One that is not found is taken for an unseen module's. */
  constructorNamed({ name, span }: Name, hasArgument: boolean): Constructor {
    if (name.startsWith('`')) return tagConstructor(name, hasArgument);
    const { scope } = this;
    const declared = scope.constructorNamed(name);
    if (declared) return declared.renames ?? declared;
    const isHidden = scope.isHidden('constructors', name);
    const isFree = !isHidden && !scope.isUnseen('constructors', name);
    const builtIn = isFree && BUILT_IN_CONSTRUCTORS.get(withoutStdlib(name));
    if (builtIn) return builtIn;
    const foreign = scope.foreignName('constructors', name);
    if (isHidden) this.inquiry.doubt(hidden(name, span));
    else if (foreign === undefined) {
      const hint = didYouMean(name, BUILT_IN_CONSTRUCTORS.keys());
      this.inquiry.doubt(this.unknown(`the constructor \`${name}\``, span, hint));
    }
    return unlistedConstructor(namelessType(modulesOf(foreign ?? name)), lastOf(name), true);
  }

  /** The records with this field, latest first. */
  recordsWith({ name }: Name): Constructor[] {
    return this.scope.isHidden('fields', name) ? [] : this.scope.fieldNamed(name).filter(isRecord);
  }

  /** The name of a field that no record in sight has. */
  foreignField({ name, span }: Name): string {
    const foreign = this.scope.foreignName('fields', name);
    if (this.scope.isHidden('fields', name)) this.inquiry.doubt(hidden(name, span));
    else if (foreign === undefined)
      this.inquiry.doubt(this.unknown(`the field \`${name}\``, span, undefined));
    return foreign ?? name;
  }

  /** `arity` is how many arguments it is given, which is all that we know of an unseen module's type. */
  typeNamed({ name, span }: Name, arity = 0): TypeDeclaration {
    const { scope } = this;
    const isHidden = scope.isHidden('types', name);
    const found =
      isHidden || scope.isUnseen('types', name)
        ? undefined
        : (scope.typeNamed(name) ?? BUILT_IN_TYPES.get(withoutStdlib(name)));
    if (found) return found;
    const foreign = name.includes('(') ? name : scope.foreignName('types', name);
    if (isHidden) this.inquiry.tolerate(hidden(name, span));
    else if (foreign === undefined)
      this.inquiry.tolerate(
        this.unknown(`the type \`${name}\``, span, didYouMean(name, BUILT_IN_TYPES.keys())),
      );
    return declarationOf(unseenType(foreign ?? name, arity));
  }

  /** The id of a variable in an annotation; without a name, of a new `_`. */
  typeVariable(name: string | undefined): number {
    if (name === undefined) return -++this.anonymousVariables;
    const id = this.typeVariables.get(name) ?? this.typeVariables.size;
    this.typeVariables.set(name, id);
    return id;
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

/** With the last dot. */
export function modulesOf(path: string): string {
  return path.slice(0, path.lastIndexOf('.') + 1);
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
