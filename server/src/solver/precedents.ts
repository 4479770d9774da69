// Linear programs are the dearest part of solving, and the same recurrences come again and again: from each
// `map` or `fold`, and at each keystroke. So their guesses are kept. They are checked anew like any others.
import { substitute } from '../algebra/functions.ts';
import { byKey, newVariable, Poly } from '../algebra/poly.ts';
import type { Atom, Variable } from '../algebra/poly.ts';
import { freeOfCharge, spend, workFor } from '../algebra/work.ts';
import type { Guess } from './checker.ts';
import type { Descent } from './descent.ts';
import type { Recurrences } from './recurrences.ts';
import type { Call } from './system.ts';
import { fitted } from './templates.ts';

interface Precedent {
  /** They stand for the variables of any recurrences with this description, in order of appearance. */
  readonly standIns: readonly Variable[];
  /** What `fitted` gave at each turn so far, by claim, and the work that it took. The last may be that it had no more. */
  readonly turns: { readonly formulas: readonly Poly[] | undefined; readonly work: number }[];
}

const MOST_KEPT = 500;
const LONGEST_KEPT = 4000;
const precedents = new Map<string, Precedent>();

/** The guesses of `fitted`. Whether they were kept or not, they are the same and are charged the same. */
export function* fittedByPrecedent(recurrences: Recurrences, descent: Descent): Generator<Guess> {
  const { claims } = recurrences;
  const { text, variables } = new Description(recurrences, descent);
  const { standIns, turns } = precedentFor(text, variables);
  const renamed = (poly: Poly, from: readonly Variable[], to: readonly Variable[]): Poly =>
    freeOfCharge(() => substitute(poly, new Map(from.map((variable, i) => [variable, Poly.atom(to[i]!)]))));
  const guesses = fitted(recurrences, descent);
  for (let turn = 0, taken = 0; ; turn++) {
    if (turn < turns.length) spend(turns[turn]!.work);
    else {
      for (; taken < turn; taken++) freeOfCharge(() => guesses.next());
      const [next, work] = workFor(() => guesses.next());
      taken++;
      const guess = next.done ? undefined : next.value.guess;
      turns[turn] = {
        formulas: guess && claims.map((claim) => renamed(guess.get(claim)!, variables, standIns)),
        work,
      };
    }
    const { formulas } = turns[turn]!;
    if (!formulas) return;
    yield new Map(claims.map((claim, i) => [claim, renamed(formulas[i]!, standIns, variables)]));
  }
}

function precedentFor(description: string, variables: readonly Variable[]): Precedent {
  const known = precedents.get(description);
  if (known) return known;
  const copies = new Map(
    variables
      .toSorted(byKey)
      .map((each) => [each, each.shared ? each : newVariable(each, each.natural, each.integral)]),
  );
  const precedent = { standIns: variables.map((each) => copies.get(each)!), turns: [] };
  if (precedents.size >= MOST_KEPT) precedents.clear();
  if (description.length <= LONGEST_KEPT) precedents.set(description, precedent);
  return precedent;
}

/** All that `fitted` reads, with the variables numbered. Their ages and the order of terms break ties, so they count. */
class Description {
  text = '';
  readonly variables: Variable[] = [];
  private readonly numbers = new Map<Variable, number>();

  constructor({ claims, inequalities, relevant }: Recurrences, descent: Descent) {
    for (const claim of claims) {
      const { system, objective } = claim;
      this.text += `\n${system.combine} ${system.cycle.length} ${system.cycle.indexOf(system)}`;
      this.write([objective], system.inputs.map(Poly.atom), descent.assumptions.get(system) ?? []);
      this.write(descent.norms(system), descent.depths(system), descent.logarithms(system));
      for (const [input, ways] of relevant.get(claim)!)
        this.text += ` ${this.numberOf(input)}:${[...ways].join()}`;
    }
    const calls: Call[] = [];
    for (const { claim, facts, uses, value } of inequalities) {
      this.text += `\n${claims.indexOf(claim)}`;
      this.write(facts, [value]);
      for (const { claim: used, call, value: result } of uses) {
        if (!calls.includes(call)) calls.push(call);
        this.text += `@${claims.indexOf(used)} ${calls.indexOf(call)}`;
        this.write([result], call.arguments, [call.cost, ...call.outputs].map(Poly.atom));
      }
    }
    this.text += `\n${descent.unranked.length === 0}`;
    for (const variable of this.variables.toSorted(byKey)) {
      const { role, side, isTotal, natural, integral, shared } = variable;
      this.text += `\n${this.numberOf(variable)} ${role} ${side} ${isTotal} ${natural} ${integral} ${shared && variable.key}`;
    }
  }

  private write(...lists: (readonly Poly[])[]): void {
    for (const polys of lists) {
      this.text += '[';
      for (const { terms } of polys) {
        for (const { small, coefficient, factors } of terms) {
          this.text += `+${small || coefficient.toFraction()}`;
          for (const atom of factors) this.writeAtom(atom);
        }
        this.text += ',';
      }
      this.text += ']';
    }
  }

  private writeAtom(atom: Atom): void {
    if (atom.kind === 'variable') this.text += `*${this.numberOf(atom)}`;
    else {
      this.text += `*${atom.kind}${atom.kind === 'power' ? atom.base.toFraction() : ''}`;
      this.write(atom.operands);
    }
  }

  private numberOf(variable: Variable): number {
    if (!this.numbers.has(variable)) this.numbers.set(variable, this.variables.push(variable) - 1);
    return this.numbers.get(variable)!;
  }
}
