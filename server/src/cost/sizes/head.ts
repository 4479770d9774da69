import type { Constructor, Type } from '../../core/data-types.ts';
import type { Binder } from '../../core/language.ts';
import { typeParts } from '../../core/type-terms.ts';

/**
 * What a compound value starts with. A function is one too: a constructor over what it has captured
 * and the arguments that it has been given, so closures have sizes as data does.
 */
export type Head = { readonly key: string } & (
  | { readonly kind: 'constructor'; readonly constructor: Constructor; readonly position: number }
  | { readonly kind: 'tuple' }
  /** An array or a string. Its one field is its length. */
  | { readonly kind: 'sequence' }
  /** A local reference whose content a path tracks. A closure other than a loop may have captured it. */
  | { readonly kind: 'cell'; readonly binder: Binder; readonly isCaptured: boolean; readonly isFlag: boolean }
  /** A function that we cannot see. Its fields are the latent costs of the arguments that it has yet to take. */
  | {
      readonly kind: 'parameter';
      readonly name: string;
      readonly type: Type;
      /** A `functor`'s comes from its parameter. A `lost` one was a value that the analysis did not follow. */
      readonly origin: 'argument' | 'library' | 'functor' | 'native' | 'lost';
    }
  /** A function whose code is known, to `paths/` alone. */
  | { readonly kind: 'code' }
);

export type CellHead = Extract<Head, { kind: 'cell' }>;
export type ParameterHead = Extract<Head, { kind: 'parameter' }>;

const identities = new WeakMap<object, string>();
let identitiesGiven = 0;

/** A short name for an object, for use in keys. */
export function identity(object: object): string {
  let known = identities.get(object);
  if (known === undefined) identities.set(object, (known = newIdentity()));
  return known;
}

/** The same for equal types. */
export function typeKey(type: Type): string {
  if (type.kind === 'variable') return `'${type.id}`;
  return `${type.kind === 'data' ? identity(type.data) : type.kind[0]}<${typeParts(type).map(typeKey).join(' ')}>`;
}

export function newIdentity(): string {
  return (identitiesGiven++).toString(36);
}

export const TUPLE: Head = { kind: 'tuple', key: ',' };

export const SEQUENCE: Head = { kind: 'sequence', key: '#' };

const constructorHeads = new WeakMap<Constructor, Head>();

export function constructorHead(constructor: Constructor): Head {
  let head = constructorHeads.get(constructor);
  if (!head) {
    const position = constructor.data.open ? 0 : constructor.data.constructors.indexOf(constructor);
    constructorHeads.set(
      constructor,
      (head = { kind: 'constructor', constructor, position, key: identity(constructor) }),
    );
  }
  return head;
}

/** Whether both can be of one type. A GADT, an unseen type or a failure of inference lets any two values meet. */
export function areAkin(one: Head, other: Head): boolean {
  if (one.kind === 'constructor' && other.kind === 'constructor')
    return one.constructor.data === other.constructor.data;
  return one.kind === other.kind || (isFunctionHead(one) && isFunctionHead(other));
}

export function isFunctionHead(head: Head): boolean {
  return head.kind === 'parameter' || head.kind === 'code';
}
