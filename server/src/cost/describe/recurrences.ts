// The recurrences behind a bound, as a person would write them down.
import { substitute } from '../../algebra/functions.ts';
import { mentionsAny, tightened } from '../../algebra/linear.ts';
import { distinct, newVariable, Poly, variablesOf } from '../../algebra/poly.ts';
import type { Variable } from '../../algebra/poly.ts';
import { printComparison, printFormula } from '../../algebra/print.ts';
import type { Spelling } from '../../algebra/print.ts';
import { isInvariant } from '../../solver/substitution.ts';
import { pivotOf } from '../../solver/system.ts';
import type { Claim, Inequality } from '../../solver/system.ts';
import type { Instance } from '../paths/instances.ts';
import { namesIn, namingOf, withAllNames } from './parameters.ts';
import { subscript, Symbols } from './symbols.ts';

const MOST_LINES = 8;

/** The sizes of a function's system, by the names of what it captures and of its parameters. */
export function symbolsOf({ code, input, system }: Instance): Symbols {
  const shapes = input.kind === 'variant' ? input.cases[0]!.fields : [];
  const namings = code
    ? [...code.captured, ...code.fun.parameters].map((binder) => namingOf(binder, code.fun.body))
    : [];
  const parameters = withAllNames(
    namings,
    shapes,
    code ? namesIn(code.fun) : new Set(),
    code?.captured.length,
  );
  return new Symbols(parameters, input, system.inputs);
}

/** `letter` names the unknown function; `instances` are those of the systems in the inequalities. */
export function printRecurrences(
  letter: string,
  given: readonly Inequality[],
  instances: readonly Instance[],
): string[] {
  const inequalities = given.filter(({ isEntry }) => !isEntry);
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
    return varying.filter(
      (input) => input.role !== 'height' || inequalities.some(({ value }) => value.variables.has(input)),
    );
  };
  const functionName = (claim: Claim): string =>
    letter + (claims.length > 1 ? subscript(claims.indexOf(claim) + 1) : '');

  const lines = inequalities.map(({ claim, facts, uses, value }) => {
    const names = new Map<Variable, string>();
    let existentials = 0;
    const nameOf = (variable: Variable): string => {
      const known =
        names.get(variable) ?? symbols.find((each) => each.sizes.has(variable))?.nameOf(variable).pretty;
      return known ?? names.set(variable, `s${subscript(++existentials)}`).get(variable)!;
    };
    const spelling: Spelling = { pretty: true, nameOf };
    const applied = (target: Claim, args: readonly Poly[]): string =>
      `${functionName(target)}(${shownInputs(target)
        .map((input) => printFormula(args[target.system.inputs.indexOf(input)]!, spelling))
        .join(', ')})`;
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
    return conditions.length > 0
      ? `${head}   if ${printConditions(
          conditions.map((fact) => substitute(fact, results)),
          spelling,
        )}`
      : head;
  });
  const unique = [...new Set(lines)];
  return unique.length > MOST_LINES ? [...unique.slice(0, MOST_LINES - 1), '…'] : unique;
}

function printConditions(given: readonly Poly[], spelling: Spelling): string {
  const all = distinct(given.map(tightened));
  const facts = all.filter((fact) => !all.some((other) => other !== fact && fact.minus(other).natural));
  const printed = facts.flatMap((fact, i) => {
    const opposite = facts.findIndex((other) => other.key === fact.negated().key);
    return opposite >= 0 && opposite < i
      ? []
      : [printComparison(fact, spelling, opposite >= 0 || fact.negated().natural)];
  });
  return printed.join(', ');
}
