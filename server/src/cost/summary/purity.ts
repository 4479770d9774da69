// Whether an expression gives the same value whenever its names have the same values, and does nothing else.
import { ARRAY, CHAR, FLOAT, INT, BOOL, STRING, UNIT } from '../../core/data-types.ts';
import type { Constructor, DataType, Type } from '../../core/data-types.ts';
import type { Binder, Expr } from '../../core/language.ts';
import { COMPARISONS } from '../../core/primitives.ts';
import { children, freeBinders } from '../../core/traverse.ts';
import { arrowsOf, typeParts, variablesIn } from '../../core/type-terms.ts';
import { effectOf, pureArity } from '../../staging/effects.ts';
import type { Owner, Trait } from '../paths/code.ts';
import { layoutOf } from '../layout.ts';

export interface Purity {
  readonly isPure: boolean;
  readonly mayFailUnseen: boolean;
}

const ATOMS: ReadonlySet<DataType> = new Set([INT, FLOAT, CHAR, STRING, BOOL]);

export function purityOf(expr: Expr, owner: Owner): Purity {
  const { bindings } = layoutOf(owner);
  const traits = new Set<Trait>();
  const [code, seen] = [[expr], new Set<Binder>()];
  for (const each of code) {
    collect(each, owner, traits);
    for (const binder of freeBinders(each).filter((free) => !seen.has(free))) {
      seen.add(binder);
      const [type, value] = [owner.types.ofBinder(binder), bindings.get(binder)?.value];
      if (holds(type, isMutable)) traits.add('sees mutable');
      if (type.kind !== 'arrow' && holds(type, isVariable)) traits.add('sees any');
      if (!holds(type, isCode)) continue;
      if (value) code.push(value);
      else traits.add('acts');
    }
  }
  const readsState =
    traits.has('compares') && (traits.has('sees mutable') || (traits.has('sees any') && mayAct(owner)));
  return {
    isPure: !traits.has('acts') && !readsState,
    mayFailUnseen: traits.has('fails') || traits.has('compares'),
  };
}

/** Of all the code in a group, and all that it names. What its functions are passed is for their callers to add. */
export function traitsOf(owner: Owner): Set<Trait> {
  const traits = new Set<Trait>();
  for (const { value } of owner.group.definitions) collect(value, owner, traits);
  return traits;
}

export function traitsAt(expr: Expr, owner: Owner): Set<Trait> {
  const traits = new Set<Trait>();
  collect(expr, owner, traits);
  return traits;
}

/** A value of any type may be the very cell that other code of the group assigns to. */
function mayAct(owner: Owner): boolean {
  const parameters = layoutOf(owner).functions.flatMap((fun) => fun.parameters);
  return (
    traitsOf(owner).has('acts') || parameters.some((binder) => holds(owner.types.ofBinder(binder), isCode))
  );
}

function collect(whole: Expr, owner: Owner, traits: Set<Trait>): void {
  const all = [whole];
  for (const expr of all) {
    for (const child of children(expr)) all.push(child);
    if (expr.kind === 'foreign') traits.add(pureArity(expr) === undefined ? 'acts' : 'fails');
    if (expr.kind === 'foreign' && !expr.native) traits.add('runs unseen');
    if (expr.kind === 'foreign' && expr.native && pureArity(expr) === undefined && answers(expr.type))
      traits.add(
        /^(read_(line|int|float)|input|really_input)/.test(expr.primitive ?? '') ? 'reads' : 'consults',
      );
    // A callee of an abstract or a lost type may be anything.
    if (expr.kind === 'apply' && owner.types.ofExpr(expr.callee).kind !== 'arrow') traits.add('acts');
    if (expr.kind === 'primitive') {
      if (expr.name === '!' || expr.name === 'Array.get') traits.add('consults');
      if (effectOf(expr.name) || expr.name === 'String.of_array') traits.add('acts');
      if (expr.name === 'String.get' || expr.name === 'String.sub') traits.add('fails');
      const isAtom = (operand: Expr): boolean => {
        const type = owner.types.ofExpr(operand);
        return (
          (type.kind === 'data' && ATOMS.has(type.data)) ||
          (operand.kind === 'construct' && operand.fields.length === 0)
        );
      };
      if (COMPARISONS.has(expr.name) && !expr.arguments.some(isAtom)) traits.add('compares');
    }
    if (expr.kind !== 'global') continue;
    const type = owner.types.ofExpr(expr);
    if (type.kind !== 'arrow' && holds(type, isMutable)) traits.add('sees mutable');
    if (!owner.globals.has(expr.name)) traits.add('runs unseen');
    // However plain data was computed, that was before.
    if (!holds(type, isCode)) continue;
    for (const trait of owner.globals.get(expr.name)?.traits ?? ['acts' as const]) traits.add(trait);
  }
}

/** Whether it is that of a function which gives back anything to go by. */
function answers(type: Type | undefined): boolean {
  const result = type && arrowsOf(type).at(-1)?.to;
  return result?.kind === 'data' && result.data !== UNIT;
}

/** Whether the type, or that of any part of its values, passes the test. */
function holds(whole: Type, test: (type: Type) => boolean): boolean {
  const declared = new Set<DataType>();
  const within = (type: Type, isField: boolean): boolean => {
    // In a declaration, a variable stands for an argument, which is looked at where it is given.
    if (type.kind === 'variable' && isField) return false;
    if (test(type) || typeParts(type).some((part) => within(part, isField))) return true;
    if (type.kind !== 'data' || declared.has(type.data)) return false;
    declared.add(type.data);
    if (type.data.constructors.some(holdsAnyType)) return true;
    return type.data.constructors.some(({ fields, labels }) =>
      fields.some((field, i) => (labels?.[i]?.mutable && test(MUTABLE_FIELD)) || within(field, true)),
    );
  };
  return within(whole, false);
}

/** A GADT's own variables stand for no argument of its type. */
function holdsAnyType({ indices, fields, data }: Constructor): boolean {
  return indices !== undefined && fields.flatMap(variablesIn).some((id) => id >= data.arity);
}

const MUTABLE_FIELD: Type = { kind: 'data', data: ARRAY, arguments: [] };

function isCode(type: Type): boolean {
  return type.kind === 'arrow' || (type.kind === 'data' && type.data.open === true);
}

/** References and arrays, and any other type whose values we cannot see into. */
function isMutable(type: Type): boolean {
  return type.kind === 'data' && type.data.constructors.length === 0 && !ATOMS.has(type.data);
}

function isVariable({ kind }: Type): boolean {
  return kind === 'variable';
}
