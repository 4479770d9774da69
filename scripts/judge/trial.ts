// Has Atmost and OCaml each say what a batch of programs does, and compares them.
import { checkBounds } from './check-bounds.ts';
import { checkFixes } from './check-fixes.ts';
import { checkOrders } from './check-orders.ts';
import { checkRaises, checkUnreachable } from './check-shapes.ts';
import type { Evidence, Finding } from './findings.ts';
import type { Input } from './inputs.ts';
import type { Job, Machine } from './machine.ts';
import type { Program, Report } from './product.ts';

export interface Reported extends Program {
  readonly report: Report;
}

export function gather(
  machine: Machine,
  programs: readonly Reported[],
  inputs: readonly Input[],
): Evidence[] {
  const fixed = ({ name, report }: Reported): Job[] =>
    report.fixes.map(({ source }, index) => ({
      name: `${name}_fix${index}`,
      source,
      unknowns: [],
      withLargeInputs: false,
    }));
  const jobs = programs.flatMap((program) => {
    const costs = program.report.definitions.flatMap((definition) => Object.values(definition.costs));
    return [
      { ...program, unknowns: costs.flatMap((cost) => cost?.unknowns ?? []), withLargeInputs: true },
      ...fixed(program),
    ];
  });
  const behaviours = machine.run(jobs, inputs);
  return programs.map((program) => ({
    ...program,
    inputs,
    behaviour: behaviours.get(program.name)!,
    afterFixes: fixed(program).map(({ name }) => behaviours.get(name)!),
  }));
}

export function judge(evidence: Evidence): Finding[] {
  return [checkBounds, checkOrders, checkRaises, checkUnreachable, checkFixes].flatMap((check) => [
    ...check(evidence),
  ]);
}
