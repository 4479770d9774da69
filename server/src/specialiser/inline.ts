// Puts terms in the place of their names, where that reads better and cannot change what happens or when.
import {
  allTerms,
  blocksOf,
  branchesOfIf,
  isAtom,
  pure,
  termsOf,
  variableOf,
  type Block,
  type Statement,
  type Term,
  type Variable,
} from './residual.ts';

const LARGEST_INLINED = 24;
const LARGEST_INLINED_CHOICE = 9;

/** Each block is a top-level function's, or the program's start. Returns how often each variable is still used. */
export function inline(blocks: readonly Block[]): ReadonlyMap<Variable, number> {
  const inliner = new Inliner(usesIn(blocks));
  for (const block of blocks) inliner.block(block, block);
  return usesIn(blocks);
}

function usesIn(blocks: readonly Block[]): Map<Variable, number> {
  const uses = new Map<Variable, number>();
  for (const variable of allTerms(blocks.flatMap(termsOf)).flatMap((term) => variableOf(term) ?? []))
    uses.set(variable, (uses.get(variable) ?? 0) + 1);
  return uses;
}

class Inliner {
  private readonly atoms = new Map<Variable, Term>();
  /** Pure terms that wait for their one use, with the function body that they must not leave. */
  private readonly waiting = new Map<Variable, { readonly statement: Statement; readonly home: Block }>();
  private readonly moved = new Set<Statement>();

  constructor(private readonly uses: Map<Variable, number>) {}

  block(block: Block, home: Block): void {
    for (const statement of block.statements) {
      statement.term = this.term(statement.term, home);
      this.offer(statement, home);
    }
    block.results &&= block.results.map((result) => this.term(result, home));
    block.statements = block.statements.filter((statement) => !this.moved.has(statement));
    this.mergeNeighbours(block);
  }

  private offer(statement: Statement, home: Block): void {
    const { term } = statement;
    const target = onlyTarget(statement);
    if (!target || !isWhollyPure(term)) return;
    if (isAtom(term)) {
      const [other, count] = [variableOf(term), this.uses.get(target) ?? 0];
      if (other) other.name ??= target.name;
      if (other) this.uses.set(other, (this.uses.get(other) ?? 0) + count - 1);
      this.atoms.set(target, term);
      this.moved.add(statement);
    } else if (this.uses.get(target) === 1 && isSmall(term)) this.waiting.set(target, { statement, home });
  }

  private term(term: Term, home: Block): Term {
    const variable = variableOf(term);
    const atom = variable && this.atoms.get(variable);
    if (atom) return { ...atom, isPure: term.isPure };
    const waiting = variable && this.waiting.get(variable);
    if (waiting && waiting.home === home && term.isPure && this.uses.get(variable) === 1) {
      this.moved.add(waiting.statement);
      return waiting.statement.term;
    }
    term.operands = term.operands.map((operand) => this.term(operand, home));
    const isDelayed = term.operator.kind === 'fun' || term.operator.kind === 'lazy';
    for (const inner of blocksOf(term)) this.block(inner, isDelayed ? inner : home);
    return withoutEncodedTruth(term);
  }

  /** A term that can fail or has an effect moves only into the very next one, and only if it then runs first. */
  private mergeNeighbours(block: Block): void {
    const kept: Statement[] = [];
    for (const statement of block.statements.toReversed()) {
      const next = kept.at(-1);
      const hosts = next ? [next.term] : (block.results ?? []);
      const target = onlyTarget(statement);
      const isWhole = hosts.length === 1 && variableOf(hosts[0]!) === target;
      const fits =
        isWhole || (isSmall(statement.term) && hosts.every((host) => operandCount(host) <= LARGEST_INLINED));
      const isMerged =
        target && this.uses.get(target) === 1 && fits && putFirst(hosts, target, statement.term);
      if (!isMerged) kept.push(statement);
      else if (next) next.term = hosts[0]!;
    }
    block.statements = kept.reverse();
  }
}

/** An interpreter's `(if test then 1 else 0) <> 0` is the test itself. */
function withoutEncodedTruth(term: Term): Term {
  const {
    operator,
    operands: [choice, compared],
  } = term;
  if (
    operator.kind !== 'primitive' ||
    !['=', '<>'].includes(operator.name) ||
    choice?.operator.kind !== 'match'
  )
    return term;
  const integerOf = (each: Term | undefined): bigint | undefined =>
    each?.operator.kind === 'literal' && each.operator.literal.type === 'int'
      ? each.operator.literal.value
      : undefined;
  const branches = branchesOfIf(choice.operator.arms) ?? [];
  const [yes, no] = branches.map(({ statements, results }) =>
    statements.length === 0 ? integerOf(results?.[0]) : undefined,
  );
  const wanted = integerOf(compared);
  if (yes === undefined || no === undefined || (yes === wanted) === (no === wanted)) return term;
  const test = choice.operands[0]!;
  return (yes === wanted) === (operator.name === '=')
    ? test
    : pure({ kind: 'primitive', name: 'not' }, [test]);
}

function putFirst(siblings: Term[], target: Variable, term: Term): boolean {
  return siblings.some((sibling, index) => {
    if (!siblings.every((other) => other === sibling || commute(other, term))) return false;
    if (variableOf(sibling) !== target) return putFirst(sibling.operands, target, term);
    siblings[index] = { ...term, isPure: term.isPure && sibling.isPure };
    return true;
  });
}

function commute(one: Term, other: Term): boolean {
  const onlyReads = ({ isPure, operator, operands }: Term): boolean =>
    (isPure || operator.kind === 'field' || (operator.kind === 'primitive' && operator.name === '!')) &&
    operands.every(onlyReads);
  return isWhollyPure(one) || (onlyReads(one) && onlyReads(other));
}

function onlyTarget({ targets, destructures }: Statement): Variable | undefined {
  return targets.length === 1 && !destructures ? targets[0] : undefined;
}

function isWhollyPure({ isPure, operands }: Term): boolean {
  return isPure && operands.every(isWhollyPure);
}

function operandCount({ operands }: Term): number {
  return operands.reduce((sum, operand) => sum + operandCount(operand), 1);
}

function isSmall(term: Term): boolean {
  const { kind } = term.operator;
  const size = allTerms([term]).length;
  return size <= (kind === 'match' || kind === 'try' ? LARGEST_INLINED_CHOICE : LARGEST_INLINED);
}
