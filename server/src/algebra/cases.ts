// Splits a statement with `max` and `min` in it into cases without them, and adds to each case what
// is known of its logarithms and powers.
import { alternatives, replaceAtom } from './functions.ts';
import { connectedTo, contradictory, entails, excludes, tightened } from './linear.ts';
import { atomsOf, byKey, distinct, Poly } from './poly.ts';
import type { Atom, Bits, Extremum, Power } from './poly.ts';
import { knownOf } from './refute.ts';

/** Where all the facts are at least zero, so is the goal. */
export interface Statement {
  readonly facts: readonly Poly[];
  readonly goal: Poly;
}

/** Statements that together imply the given one. */
export function casesOf({ facts, goal }: Statement): Statement[] {
  // A least value that is natural is so many facts, which need no cases.
  const conjuncts = connectedTo(goal.variables, facts).flatMap((fact) =>
    fact.linear ? [fact] : alternatives('min', fact),
  );
  return split({ facts: conjuncts, goal });
}

function split(statement: Statement): Statement[] {
  const { facts, goal } = withoutEqualities(statement);
  const polys = [goal, ...facts];
  const atoms = atomsOf(polys);
  const extrema = atoms.filter((atom) => atom.kind === 'max' || atom.kind === 'min') as Extremum[];
  const entangled = extrema.find((atom) => polys.some((poly) => sharesVariablesOutside(poly, atom)));
  if (entangled) return splitOn(entangled, { facts, goal }).flatMap(split);

  const lemmas = [
    ...extrema.flatMap((atom) => knownOf([atom]).filter((_, i) => atom.operands[i]!.constant)),
    ...logarithmLemmas(
      atoms.filter((atom) => atom.kind === 'bits'),
      facts,
    ),
    ...powerLemmas(
      atoms.filter((atom) => atom.kind === 'power'),
      facts,
    ),
  ].filter((lemma) => !lemma.natural);
  if (lemmas.length === 0) return [{ facts, goal }];
  return contradictory([...facts, ...lemmas]) ? [] : [{ facts: [...facts, ...lemmas], goal }];
}

/** The conditions under which one operand is the extremum. */
export function winsIf(atom: Extremum, winner: Poly): Poly[] {
  const others = atom.operands.filter((operand) => operand !== winner);
  return others.map((other) => (atom.kind === 'max' ? winner.minus(other) : other.minus(winner)));
}

function splitOn(atom: Extremum, { facts, goal }: Statement): Statement[] {
  const given = (winner: Poly, conditions: Poly[]): Statement => ({
    facts: [...facts.map((fact) => replaceAtom(fact, atom, winner)), ...conditions],
    goal: replaceAtom(goal, atom, winner),
  });
  const sure = atom.operands.find((operand) => winsIf(atom, operand).every((lead) => entails(facts, lead)));
  if (sure) return [given(sure, [])];
  return atom.operands
    .map((operand, rank) => {
      // Ties go to the earlier operand.
      const leads = winsIf(atom, operand).map((lead, i) =>
        i < rank && lead.integral ? lead.minus(1) : lead,
      );
      return excludes(facts, leads) ? undefined : given(operand, leads);
    })
    .filter((statement) => statement !== undefined)
    .filter((statement) => !contradictory(statement.facts));
}

function sharesVariablesOutside(poly: Poly, target: Extremum): boolean {
  const shares = (atom: Atom): boolean => {
    if (atom.kind === 'variable') return target.variables.has(atom);
    return (
      atom.key !== target.key && atom.operands.some((operand) => sharesVariablesOutside(operand, target))
    );
  };
  return poly.terms.some((term) => term.factors.some(shares));
}

function withoutEqualities(statement: Statement): Statement {
  const facts = distinct(statement.facts.filter((fact) => !fact.natural).map(tightened));
  const keys = new Set(facts.map((fact) => fact.key));
  for (const fact of facts) {
    const opposite = fact.negated();
    if (!opposite.natural && !keys.has(opposite.key)) continue;
    for (const variable of [...fact.variables].sort(byKey).reverse()) {
      const root = fact.solveFor(variable)?.root;
      if (!root?.integral) continue;
      const rest = facts.map((other) => replaceAtom(other, variable, root));
      const goal = replaceAtom(statement.goal, variable, root);
      return withoutEqualities({ facts: variable.natural ? [...rest, root] : rest, goal });
    }
  }
  return { facts, goal: statement.goal };
}

function logarithmLemmas(atoms: readonly Bits[], facts: readonly Poly[]): Poly[] {
  return atoms.flatMap((atom) => {
    const [operand] = atom.operands;
    const digits = Poly.atom(atom);
    const positive = entails(facts, operand.minus(1));
    const lemmas = positive ? [digits.minus(1)] : [];
    const ceiling = [0, 1].find((limit) => entails(facts, Poly.of(limit).minus(operand)));
    if (ceiling !== undefined) lemmas.push(Poly.of(ceiling).minus(digits));
    else if (operand.integral && entails(facts, operand)) lemmas.push(operand.minus(digits));
    for (const other of atoms.filter((each) => each !== atom)) {
      const [smaller] = other.operands;
      const lead = digits.minus(Poly.atom(other));
      if (positive && smaller.integral && entails(facts, operand.minus(smaller.scaled(2))))
        lemmas.push(lead.minus(1));
      else if (entails(facts, operand.minus(smaller))) lemmas.push(lead);
    }
    return lemmas;
  });
}

function powerLemmas(atoms: readonly Power[], facts: readonly Poly[]): Poly[] {
  const floorOf = (poly: Poly): number | undefined =>
    [3, 2, 1, 0, -1, -2, -3].find((limit) => entails(facts, poly.minus(limit)));
  return atoms.flatMap((atom) => {
    const {
      base,
      operands: [exponent],
    } = atom;
    const value = Poly.atom(atom);
    const lemmas: Poly[] = [];
    const floor = floorOf(exponent);
    if (floor !== undefined) {
      // Bernoulli's inequality holds between whole exponents only.
      const rise = exponent.integral ? exponent.minus(floor).scaled(base.sub(1)) : Poly.ZERO;
      lemmas.push(value.minus(rise.plus(1).scaled(base.pow(floor))));
    }
    const depth = floorOf(exponent.negated());
    if (depth !== undefined) lemmas.push(Poly.of(base.pow(-depth)).minus(value));
    for (const other of atoms.filter((each) => each !== atom && each.base.lte(base))) {
      const lead = floorOf(exponent.minus(other.operands[0]));
      const comparable = other.base.equals(base) || entails(facts, other.operands[0]);
      if (lead !== undefined && comparable) lemmas.push(value.minus(Poly.atom(other).scaled(base.pow(lead))));
    }
    return lemmas;
  });
}
