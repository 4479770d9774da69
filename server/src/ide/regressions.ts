// Compares the growth classes of two versions of a definition.
import { substitute } from '../algebra/functions.ts';
import { growsWithin, type GrowthOptions } from '../algebra/growth.ts';
import { Poly, type Variable } from '../algebra/poly.ts';
import type { ArgumentSize, ExactReport } from '../cost/report.ts';
import type { Head } from '../cost/sizes/head.ts';
import type { Access } from '../cost/sizes/quantity.ts';
import type { DefinitionReport } from './definitions.ts';

/** By name. Of several with one name the last are paired first, as the last is the one that others see. */
export function pairVersions(
  earlier: readonly DefinitionReport[],
  later: readonly DefinitionReport[],
): [DefinitionReport, DefinitionReport][] {
  const byName = new Map<string, DefinitionReport[]>();
  for (const old of earlier) byName.set(old.name, [...(byName.get(old.name) ?? []), old]);
  const pairs: [DefinitionReport, DefinitionReport][] = [];
  for (const current of later.toReversed()) {
    const old = byName.get(current.name)?.pop();
    if (old) pairs.push([old, current]);
  }
  return pairs.reverse();
}

/** Whether it had a bound, and now has none or one outside the old growth class. */
export function hasGotWorse(earlier: DefinitionReport, later: DefinitionReport): boolean {
  const [before, after] = [earlier.cost?.exact, later.cost?.exact];
  if (!before?.cost || !after) return false;
  if (staysWithin(before, after, ({ quantity }) => placeOf(quantity.path))) return false;
  // A new parameter shifts the places, and a new representation changes them; then only names are left to go by.
  return earlier.type === later.type || !staysWithin(before, after, ({ plain }) => plain);
}

function staysWithin(
  before: ExactReport,
  after: ExactReport,
  keyOf: (size: ArgumentSize) => string,
): boolean {
  if (!before.cost || !after.cost) return false;
  const current = new Map([...after.sizes].map(([variable, size]) => [keyOf(size), variable]));
  const renaming = new Map(
    [...before.sizes].map(([variable, size]) => [variable, Poly.atom(current.get(keyOf(size)) ?? variable)]),
  );
  const options = relationsOf(new Map([...after.sizes, ...before.sizes]));
  return growsWithin(after.cost.formula, substitute(before.cost.formula, renaming), options);
}

/** All the counts of one tree are one size. Its height is within that, and a greatest size within a total. */
function relationsOf(sizes: ExactReport['sizes']): GrowthOptions {
  const places = new Map([...sizes].map(([variable, { quantity }]) => [variable, placeOf(quantity.path)]));
  const whole = (variable: Variable): string | undefined => places.get(variable)?.replace(/#[^/]*$/, '#');
  return {
    standIn: (variable) => [...places.keys()].find((other) => whole(other) === whole(variable)) ?? variable,
    isWithin(small, large) {
      const [place, other] = [whole(small), whole(large)];
      if (place === undefined || other === undefined) return false;
      const larger = other.split('/');
      const steps = place.split('/');
      const isCovered = (step: string, index: number): boolean =>
        step === larger[index] || coversOf(step, small.natural).includes(larger[index] ?? '');
      return steps.length === larger.length && steps.every(isCovered);
    },
  };
}

function coversOf(step: string, isNatural: boolean): string[] {
  if (step === '^') return ['#'];
  const most = step.replace(/ least$/, ' most');
  return isNatural ? [most, most.replace(/ most$/, ' total')] : [most];
}

/** The parameter's position and the way into it, in words that hold from one version to the next. */
function placeOf(path: readonly Access[]): string {
  return path.map(stepOf).join('/');
}

function stepOf(access: Access): string {
  switch (access.kind) {
    case 'field': {
      const { head, index } = access;
      const label = head.kind === 'constructor' ? head.constructor.labels?.[index]?.name : undefined;
      return label ?? `${nameOf(head)}.${index}`;
    }
    case 'slot':
      return `${access.slot} ${access.aggregate}`;
    case 'count':
      return `#${access.counter}`;
    case 'height':
      return '^';
    case 'presence':
      return `${nameOf(access.head)}?`;
  }
}

function nameOf(head: Head): string {
  return head.kind === 'constructor' ? head.constructor.name : head.kind;
}
