// The top-level values of a generated program, over those of the prelude.
import { evaluateGroup } from '../../src/eval/machine.ts';
import type { Value } from '../../src/eval/value.ts';
import type { ItemAnalysis } from '../../src/engine/document.ts';
import { GlobalValues } from '../../src/engine/runs/globals.ts';
import { preludeScope } from '../../src/engine/library.ts';
import { FUEL, withOverflowChecks } from './execute.ts';

const PRELUDE_VALUES = new GlobalValues(FUEL);

export function lookUpIn(globals: Map<string, Value>): (name: string) => Value {
  return (name) => globals.get(name) ?? PRELUDE_VALUES.named(name, preludeScope('steps'));
}

/** Adds an item's values to the globals, unless computing them fails. */
export function define({ group }: ItemAnalysis, globals: Map<string, Value>): boolean {
  if (!group) return true;
  const definitions = group.definitions.map((each) => ({ ...each, value: withOverflowChecks(each.value) }));
  const result = evaluateGroup({ ...group, definitions }, lookUpIn(globals), { fuel: FUEL });
  if (result.outcome !== 'value') return false;
  definitions.forEach(({ binder }, i) => globals.set(binder.name, result.values[i]!));
  return true;
}
