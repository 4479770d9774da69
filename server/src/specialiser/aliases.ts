// Closures that capture one variable bring it to a residual function several times. Once is enough.
import { allTerms, termsOf, use, variableOf } from './residual.ts';
import type { ResidualFunction, ResidualProgram, Term, Variable } from './residual.ts';

/** Starts from the hope that all of a function's parameters are equal, and splits those that a call tells apart. */
export function mergeAliases({ setUp, entry }: ResidualProgram): void {
  const calls = new Map<ResidualFunction, Term[]>([[entry, []]]);
  for (const caller of calls.keys()) {
    for (const term of allTerms([...termsOf(caller.body), ...(caller === entry ? termsOf(setUp) : [])])) {
      if (term.operator.kind !== 'call') continue;
      if (!calls.has(term.operator.callee)) calls.set(term.operator.callee, []);
      calls.get(term.operator.callee)!.push(term);
    }
  }
  calls.delete(entry);

  const leaders = new Map<Variable, Variable>();
  for (const { parameters } of calls.keys()) for (const each of parameters) leaders.set(each, parameters[0]!);
  const idOf = (variable: Variable): number => (leaders.get(variable) ?? variable).id;
  for (let hasSplit = true; hasSplit;) {
    hasSplit = false;
    for (const [{ parameters }, sites] of calls) {
      const keys = parameters.map((parameter, index) =>
        [
          idOf(parameter),
          ...sites.map(({ operands }) => idOf(variableOf(operands[index]!) ?? { id: -index })),
        ].join(),
      );
      for (const [index, parameter] of parameters.entries()) {
        const leader = parameters[keys.indexOf(keys[index]!)]!;
        hasSplit ||= leaders.get(parameter) !== leader;
        leaders.set(parameter, leader);
      }
    }
  }

  for (const callee of calls.keys()) {
    callee.parameters = callee.parameters.map((parameter) => {
      const leader = leaders.get(parameter)!;
      if (leader === parameter) return parameter;
      callee.body.statements.unshift({ targets: [parameter], term: use(leader) });
      return { ...parameter };
    });
  }
}
