// Fast powers halve an even exponent but only lessen an odd one. Two steps together always halve it.
import { substitute } from '../algebra/functions.ts';
import { byKey, newVariable, Poly, variablesOf } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import { polysOf } from './system.ts';
import type { Call, Path, Step, System } from './system.ts';

/** The same relation, with some recursive calls replaced by the system's own paths. */
export function unrolled(system: System, calls: readonly Call[]): System {
  const copy: System = { ...system, notes: undefined };
  const renewed = new Map<Step, Step>();
  const redirected = (step: Step): Step => {
    if (step.kind === 'call' && step.callee === system && !renewed.has(step))
      renewed.set(step, { ...step, callee: copy });
    return renewed.get(step) ?? step;
  };
  copy.cycle = [copy];
  copy.paths = system.paths
    .flatMap((path) => {
      const call = calls.find((each) => path.steps.includes(each));
      return call ? system.paths.map((inner) => spliced(path, call, inner, system)) : [path];
    })
    .map(({ steps, results }) => ({ steps: steps.map(redirected), results }));
  return copy;
}

function spliced(outer: Path, call: Call, inner: Path, system: System): Path {
  const at = outer.steps.indexOf(call);
  const [before, after] = [outer.steps.slice(0, at), outer.steps.slice(at + 1)];
  const within = renaming(inner, new Map(system.inputs.map((input, i) => [input, call.arguments[i]!])));
  // Where only the greatest charge counts, the call's own comes on top of each of the callee's.
  const charged = (amount: Poly): Poly => substitute(call.charge, new Map([[call.cost, amount]]));
  const body: Step[] = [
    { kind: 'charge', amount: charged(Poly.ZERO) },
    ...inner.steps.map((step) => mapStep(step, within, charged)),
  ];
  if (!inner.results) return { steps: [...before, ...body] };

  const older = [...system.inputs, ...variablesIn({ steps: before }), ...variablesOf(call.arguments)];
  const known = new Map(older.map((variable) => [variable, Poly.atom(variable)]));
  call.outputs.forEach((output, i) => known.set(output, substitute(inner.results![i]!, within)));
  const onward = renaming({ ...outer, steps: after }, known);
  return {
    steps: [...before, ...body, ...after.map((step) => mapStep(step, onward, (amount) => amount))],
    results: outer.results?.map((result) => substitute(result, onward)),
  };
}

function variablesIn({ steps, results = [] }: Path): Variable[] {
  const ofCalls = steps.flatMap((step) => (step.kind === 'call' ? [...step.outputs, step.cost] : []));
  return [...new Set([...variablesOf([...steps.flatMap(polysOf), ...results]), ...ofCalls])].sort(byKey);
}

/** The path's other variables get new ones, in the same order of age. */
function renaming(path: Path, known: ReadonlyMap<Variable, Poly>): Map<Variable, Poly> {
  const fresh = variablesIn(path).filter((variable) => !known.has(variable) && variable.shared === undefined);
  return new Map([
    ...known,
    ...fresh.map((variable): [Variable, Poly] => [variable, Poly.atom(newVariable(variable))]),
  ]);
}

function mapStep(step: Step, values: ReadonlyMap<Variable, Poly>, charged: (amount: Poly) => Poly): Step {
  const image = (poly: Poly): Poly => substitute(poly, values);
  const renamed = (variable: Variable): Variable => values.get(variable)!.soleAtom as Variable;
  switch (step.kind) {
    case 'fact':
      return { ...step, holds: image(step.holds) };
    case 'choice':
      return {
        ...step,
        alternatives: step.alternatives.map((facts) => facts.map(image)),
        nonZero: step.nonZero && image(step.nonZero),
      };
    case 'charge':
      return { ...step, amount: charged(image(step.amount)) };
    case 'call':
      return {
        ...step,
        arguments: step.arguments.map(image),
        outputs: step.outputs.map(renamed),
        cost: renamed(step.cost),
        charge: charged(image(step.charge)),
      };
  }
}
