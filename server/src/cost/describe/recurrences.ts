// The recurrences behind a bound, as a person would write them down.
import { substitute } from '../../algebra/functions.ts';
import { mentionsAny, tightened } from '../../algebra/linear.ts';
import { distinct, newVariable, Poly, variablesOf } from '../../algebra/poly.ts';
import type { Variable } from '../../algebra/poly.ts';
import { printComparison, printFormula } from '../../algebra/print.ts';
import type { Spelling } from '../../algebra/print.ts';
import { isInvariant } from '../../solver/substitution.ts';
import { pivotOf } from '../../solver/system.ts';
import type { Answer, Claim, Inequality } from '../../solver/system.ts';
import type { Instance } from '../paths/code.ts';
import { namesIn, namingOf, withAllNames } from './parameters.ts';
import type { Naming } from './parameters.ts';
import { subscript, Symbols } from './symbols.ts';

const MOST_LINES = 6;
const WIDEST_ALIGNED = 52;

/** The sizes of a function's system, by the names of what it captures and of its parameters. */
export function symbolsOf({ code, cells = [], input, system }: Instance): Symbols {
  const shapes = input.kind === 'variant' ? input.cases[0]!.fields : [];
  const namings = code
    ? [...code.captured, ...code.fun.parameters].map((binder) => namingOf(binder, code.fun.body))
    : [];
  const held = cells.map(({ binder }) => ({ name: binder.name }));
  const extra = Array.from({ length: Math.max(shapes.length - namings.length - held.length, 0) }, () => ({}));
  const parameters = withAllNames(
    [...namings, ...extra, ...held].map((naming: Naming, i) =>
      i < namings.length && held.some(({ name }) => name === naming.name) ? {} : naming,
    ),
    shapes,
    code ? namesIn(code.fun) : new Set(),
    code?.captured.length,
  );
  return new Symbols(parameters, input, system.inputs);
}

/** `letter` names the unknown function; `instances` are those of the systems in the inequalities. */
export function printRecurrences(letter: string, answer: Answer, instances: readonly Instance[]): string[] {
  const finished = (answer.inequalities ?? []).filter(({ isUnfinished }) => !isUnfinished);
  const inequalities = finished.filter(
    (each, i) => !finished.some((other, j) => covers(other, each) && (j < i || !covers(each, other))),
  );
  const claims = [
    ...new Set(inequalities.flatMap(({ claim, uses }) => [claim, ...uses.map((use) => use.claim)])),
  ];
  const symbols = instances.map(symbolsOf);
  const mentioned = variablesOf(inequalities.flatMap(({ value, facts }) => [value, ...facts]));
  const shownInputs = (claim: Claim): Variable[] => {
    const uses = inequalities.flatMap((each) => each.uses.filter((use) => use.claim === claim));
    const varying = claim.system.inputs.filter(
      (input) => mentioned.has(input) && input.role !== 'cost' && !isInvariant(input, uses),
    );
    const formula = answer.kind === 'bound' ? answer.solution.get(claim) : undefined;
    const telling = varying.filter((input) => formula?.variables.has(input));
    return telling.length > 0 ? telling : varying.filter(({ role, side }) => role !== 'height' && !side);
  };
  const functionName = (claim: Claim): string =>
    letter + (claims.length > 1 ? subscript(claims.indexOf(claim) + 1) : '');

  const lines = inequalities.map(({ claim, facts, uses, value }) => {
    const names = new Map<Variable, string>();
    let existentials = 0;
    const nameOf = (variable: Variable): string => {
      const known =
        names.get(variable) ??
        variable.shared?.name ??
        symbols.find((each) => each.sizes.has(variable))?.nameOf(variable).pretty;
      return known ?? names.set(variable, `s${subscript(++existentials)}`).get(variable)!;
    };
    const spelling: Spelling = { pretty: true, nameOf };
    const applied = (target: Claim, args: readonly Poly[]): string =>
      `${functionName(target)}(${
        shownInputs(target).length === 0
          ? '…'
          : shownInputs(target)
              .map((input) => printFormula(args[target.system.inputs.indexOf(input)]!, spelling))
              .join(', ')
      })`;
    const results = new Map<Variable, Poly>();
    const shown = new Set([...shownInputs(claim), ...value.variables]);
    for (const use of uses) {
      const result = newVariable({ role: 'value' });
      const args = use.call.arguments.map((argument) => substitute(argument, results));
      names.set(result, applied(use.claim, args));
      for (const input of shownInputs(use.claim))
        for (const each of args[use.claim.system.inputs.indexOf(input)]!.variables) shown.add(each);
      results.set(
        pivotOf(use),
        Poly.atom(result).minus(use.value).solveFor(pivotOf(use))?.root ?? Poly.atom(result),
      );
    }
    const head = `${applied(claim, claim.system.inputs.map(Poly.atom))} ≥ ${printFormula(substitute(value, results), spelling)}`;
    const isShown = (variable: Variable): boolean =>
      shown.has(variable) || (variable.role === 'value' && claim.system.inputs.includes(variable));
    const conditions = facts.filter(
      (fact) =>
        !claim.system.domain.includes(fact) && mentionsAny(fact, shown) && [...fact.variables].every(isShown),
    );
    return {
      head,
      condition: printConditions(
        conditions.map((fact) => substitute(fact, results)),
        spelling,
      ),
    };
  });
  const width = Math.min(Math.max(0, ...lines.map(({ head }) => head.length)), WIDEST_ALIGNED);
  const unique = [
    ...new Set(
      lines.map(({ head, condition }) => (condition ? `${head.padEnd(width)}   if ${condition}` : head)),
    ),
  ];
  return unique.length > MOST_LINES ? [...unique.slice(0, MOST_LINES - 1), '…'] : unique;
}

/** The first asks at least as much as the second, of the same recursive calls and in no fewer cases. */
function covers(first: Inequality, second: Inequality): boolean {
  const callsOf = ({ uses }: Inequality): string =>
    uses.map(({ call }) => call.arguments.map(({ key }) => key).join()).join(';');
  const results = new Map(
    second.uses.map((use, i) => [pivotOf(use), Poly.atom(pivotOf(first.uses[i] ?? use))]),
  );
  return (
    first.claim === second.claim &&
    callsOf(first) === callsOf(second) &&
    first.facts.every((fact) => second.facts.some(({ key }) => key === fact.key)) &&
    first.value.minus(substitute(second.value, results)).natural
  );
}

function printConditions(given: readonly Poly[], spelling: Spelling): string {
  const all = distinct(given.map(tightened)).filter((fact) => !fact.natural);
  const facts = all.filter((fact) => !all.some((other) => other !== fact && fact.minus(other).natural));
  const printed = facts.flatMap((fact, i) => {
    const opposite = facts.findIndex((other) => other.key === fact.negated().key);
    return opposite >= 0 && opposite < i
      ? []
      : [printComparison(fact, spelling, opposite >= 0 || fact.negated().natural)];
  });
  return printed.join(', ');
}
