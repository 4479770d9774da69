import { casesOf, winsIf } from './cases.ts';
import type { Statement } from './cases.ts';
import { certificateSearch } from './certificate.ts';
import { extremum, replaceAtoms, withOperands } from './functions.ts';
import { LinearProgram } from './linear-program.ts';
import { connectedTo, entails } from './linear.ts';
import { distinct } from './poly.ts';
import type { Poly } from './poly.ts';

/** Whether `goal ≥ 0` follows from each fact being at least zero. A yes is exact; a no proves nothing. */
export function proves(facts: readonly Poly[], goal: Poly): boolean {
  if (entails(facts, goal)) return true;
  if (goal.linear && connectedTo(goal.variables, facts).every((fact) => fact.linear)) return false;
  return casesOf({ facts, goal }).every((each) => entails(each.facts, each.goal) || hasCertificate(each));
}

function hasCertificate(statement: Statement): boolean {
  const search = certificateSearch(statement);
  if (search.goal.natural) return true;
  const program = new LinearProgram();
  const products = program.require(search);
  const multipliers = program.minimise(new Map([...products.keys()].map((multiplier) => [multiplier, 1])));
  if (!multipliers) return false;
  let residue = search.goal;
  for (const [unknown, product] of products) {
    const multiplier = multipliers.get(unknown)!;
    if (!multiplier.natural) return false;
    residue = residue.minus(product.times(multiplier));
  }
  return residue.natural;
}

/** The same value, without the operands of `max` and `min` that cannot win under the facts. */
export function simplified(poly: Poly, facts: readonly Poly[]): Poly {
  if (poly.linear) return poly;
  return replaceAtoms(poly, (atom) => {
    if (atom.kind === 'variable') return undefined;
    let operands = distinct(atom.operands.map((operand) => simplified(operand, facts)));
    if (atom.kind === 'bits' || atom.kind === 'power') return withOperands(atom, operands);
    for (const loser of operands) {
      const leads = winsIf({ ...atom, operands }, loser);
      if (leads.some((lead) => entails(facts, lead.negated())))
        operands = operands.filter((each) => each !== loser);
    }
    return extremum(atom.kind, operands);
  });
}
