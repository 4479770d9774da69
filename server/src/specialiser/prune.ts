// Removes the pure statements, the parameters and the results that nothing needs.
import {
  blocksOf,
  outcomesOf,
  variableOf,
  type Block,
  type ResidualFunction,
  type ResidualProgram,
  type Statement,
  type Term,
  type Variable,
} from './residual.ts';

/** A variable, a statement, or one result of a residual function. */
type Need = Variable | Statement | { readonly resultOf: ResidualFunction };

/** Returns the residual functions that are called. Operands are still atoms here. */
export function prune({ setUp, entry }: ResidualProgram): ResidualFunction[] {
  const needs = new Needs();
  for (const block of [setUp, entry.body]) needs.visit(block, undefined);
  needs.all(entry.body, undefined);
  // The list grows as calls are met.
  for (const callee of needs.functions.keys()) needs.visit(callee.body, needs.of(callee).called);
  const live = needs.settle();

  const kept = <Item>(items: Item[], by: readonly Need[]): Item[] =>
    items.filter((_, index) => live.has(by[index]!));
  const trim = (block: Block, by: readonly Need[]): void => {
    block.results &&= kept(block.results, by);
  };
  const sweep = (block: Block): void => {
    block.statements = block.statements.filter((statement) => live.has(statement));
    for (const statement of block.statements) {
      const { term, targets } = statement;
      const { operator } = term;
      if (operator.kind === 'call') {
        term.operands = kept(term.operands, operator.callee.parameters);
        statement.targets = kept(targets, needs.of(operator.callee).results);
      } else if (operator.kind === 'match' || operator.kind === 'try') {
        for (const outcome of outcomesOf(term)) trim(outcome, targets);
        statement.targets = kept(targets, targets);
      }
      blocksOf(term).forEach(sweep);
    }
  };
  const called = [...needs.functions.keys()].filter((callee) => live.has(needs.of(callee).called));
  for (const block of [setUp, entry.body, ...called.map(({ body }) => body)]) sweep(block);
  for (const callee of called) {
    callee.parameters = kept(callee.parameters, callee.parameters);
    trim(callee.body, needs.of(callee).results);
  }
  return called;
}

class Needs {
  readonly functions = new Map<ResidualFunction, { readonly called: Need; readonly results: Need[] }>();
  /** What is needed once the key is. The key `undefined` always is. */
  private readonly edges = new Map<Need | undefined, Need[]>();

  of(callee: ResidualFunction): { readonly called: Need; readonly results: Need[] } {
    if (!this.functions.has(callee))
      this.functions.set(callee, { called: { resultOf: callee }, results: [] });
    return this.functions.get(callee)!;
  }

  /** `owner` is what makes the block run. */
  visit(block: Block, owner: Need | undefined): void {
    for (const statement of block.statements) {
      const { term, targets } = statement;
      const { operator } = term;
      if (!term.isPure) this.add(owner, statement);
      for (const target of targets) this.add(target, statement);
      if (operator.kind === 'call') this.call(statement, operator.callee);
      else this.term(statement, term);
      const outcomes = outcomesOf(term);
      for (const inner of blocksOf(term)) {
        this.visit(inner, statement);
        if (outcomes.includes(inner))
          inner.results?.forEach((result, index) => this.term(targets[index], result));
        else this.all(inner, statement);
      }
    }
  }

  all({ results = [] }: Block, owner: Need | undefined): void {
    for (const result of results) this.term(owner, result);
  }

  settle(): Set<Need | undefined> {
    const live = new Set<Need | undefined>([undefined]);
    for (const need of live) for (const next of this.edges.get(need) ?? []) live.add(next);
    return live;
  }

  /** A call is never pure, so it is needed whenever the code around it is. */
  private call(statement: Statement, callee: ResidualFunction): void {
    const { called, results } = this.of(callee);
    this.add(statement, called);
    statement.term.operands.forEach((operand, index) => this.term(callee.parameters[index], operand));
    for (const [index, target] of statement.targets.entries()) {
      if (!results[index]) {
        results[index] = { resultOf: callee };
        const result = callee.body.results?.[index];
        if (result) this.term(results[index], result);
      }
      this.add(target, results[index]);
    }
  }

  private term(premise: Need | undefined, term: Term): void {
    const variable = variableOf(term);
    if (variable) this.add(premise, variable);
    for (const operand of term.operands) this.term(premise, operand);
  }

  private add(premise: Need | undefined, need: Need): void {
    const known = this.edges.get(premise);
    if (known) known.push(need);
    else this.edges.set(premise, [need]);
  }
}
