import type { Constructor, DataType, Type, WrittenTags } from '../../core/data-types.ts';
import type { Binder } from '../../core/language.ts';
import type { TypeDeclaration } from '../../core/scope.ts';
import { typeParts } from '../../core/type-terms.ts';
import type { Callee } from '../../cost/analyse.ts';
import { summaryFingerprintOf } from '../../cost/summary/reuse.ts';
import { stagingSummaryOf, type StagesOfValue } from '../stages.ts';
import type { Namespace, Owner, Space } from '../../modules/definitions.ts';

/** What a name can stand for, in each namespace. It is `hidden` if a skipped item defines it. */
export interface Meanings {
  readonly values: ValueSummary;
  readonly constructors: Constructor | 'hidden';
  readonly types: TypeDeclaration | 'hidden';
  /** The constructors of the records that have it, latest first. */
  readonly fields: readonly Constructor[] | 'hidden';
}

export type { Namespace, Owner };
export type Meaning = Meanings[Namespace];

export type Question =
  | Namespace
  /** Whether a module that we do not see all of is open, and whether it may have this operator. */
  | 'gaps'
  | 'redefined'
  /** Of a module: whether it is a functor's parameter, and its names. */
  | 'parameter'
  | 'listing'
  /** Of a value: whether some versions of OCaml lack it, and which lazy operator it is. */
  | 'absent'
  | 'operator'
  /** Of a functor or a signature. */
  | 'text'
  /** Of a module and a name, with a space between them. */
  | `${'offers' | 'brings'} ${Space}`;
export type Answer = Meaning | string | boolean | undefined;

export interface Lookup {
  readonly question: Question;
  readonly path: string;
  readonly answer: Answer;
}

export interface Named {
  readonly namespace: Namespace;
  readonly name: string;
  readonly meaning: Meaning;
}

/** All that later items know of a value. A part is missing if the pass that makes it did not succeed. */
export interface ValueSummary {
  readonly kind: 'value';
  /** Missing where the name is only hidden, as by an `open`. */
  readonly binder?: Binder;
  readonly type?: Type;
  readonly cost?: Callee;
  readonly staging?: StagesOfValue;
  /** Its item was skipped, or the name is only hidden. */
  readonly isSkipped: boolean;
}

export const HIDDEN_VALUE: ValueSummary = { kind: 'value', isSkipped: true };
/** A name that may mean either of two definitions. */
export const DOUBTFUL_VALUE: ValueSummary = { kind: 'value', isSkipped: false };

export function namedValue(
  name: string,
  { binder, type, cost, staging, isSkipped }: Omit<ValueSummary, 'kind'>,
): Named {
  return { namespace: 'values', name, meaning: { kind: 'value', binder, type, cost, staging, isSkipped } };
}

/** Values are compared by what they offer their users, and all else by identity. `bySummary` leaves out their code. */
export function meanTheSame(one: Answer, other: Answer, bySummary = false): boolean {
  if (Array.isArray(one) && Array.isArray(other)) {
    return one.length === other.length && one.every((record, index) => record === other[index]);
  }
  return one === other || (isValue(one) && isValue(other) && offerTheSame(one, other, bySummary));
}

function isValue(meaning: Answer): meaning is ValueSummary {
  return typeof meaning === 'object' && 'kind' in meaning && meaning.kind === 'value';
}

/** Whether no user of the value could tell the difference. Binding times come last, as they may not be known yet. */
function offerTheSame(one: ValueSummary, other: ValueSummary, bySummary: boolean): boolean {
  const agree = (read: (value: ValueSummary) => unknown): boolean => read(one) === read(other);
  return (
    agree((value) => value === HIDDEN_VALUE) &&
    agree((value) => value === DOUBTFUL_VALUE) &&
    agree(({ isSkipped }) => isSkipped) &&
    agree(({ cost }) => cost && (bySummary ? summaryFingerprintOf(cost) : cost.fingerprint.get())) &&
    agree(({ type }) => type && typeFingerprint(type)) &&
    agree(({ staging }) => stagingSummaryOf(staging)?.fingerprint)
  );
}

function typeFingerprint(type: Type, variables = new Map<number, number>()): string {
  if (type.kind === 'variable') {
    if (!variables.has(type.id)) variables.set(type.id, variables.size);
    return `'${variables.get(type.id)}${type.opaque || type.weak ? '?' : ''}`;
  }
  const parts = typeParts(type).map((part) => typeFingerprint(part, variables));
  const label =
    type.kind === 'arrow' && type.label ? `${type.label.optional ? '?' : '~'}${type.label.name}` : '';
  return `${label}${type.kind === 'data' ? serialOf(type.tags ?? type.data) : type.kind}(${parts.join()})`;
}

const serials = new WeakMap<DataType | WrittenTags, number>();
let lastSerial = 0;

/** Two declarations of `t` are two types, however alike they are. */
function serialOf(data: DataType | WrittenTags): number {
  const serial = serials.get(data) ?? ++lastSerial;
  serials.set(data, serial);
  return serial;
}
