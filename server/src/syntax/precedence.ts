import type { Span } from '../text/span.ts';
import type { Name } from './surface.ts';

/** A tree with the text that it was written as, which unlike its own span takes in its brackets. */
export interface Operand<Tree> {
  readonly tree: Tree;
  readonly span: Span;
}

/** What follows the first operand in a flat chain. */
export type Link<Tree> =
  | { readonly kind: 'infix'; readonly operator: Name; readonly operand: Operand<Tree> }
  | {
      readonly kind: 'postfix';
      readonly level: 'attribute' | 'as';
      readonly end: number;
      readonly wrap: (tree: Tree, span: Span) => Tree;
    };

export interface Builder<Tree> {
  infix(operator: Name, left: Tree, right: Tree, span: Span): Tree;
  tuple(parts: Tree[], span: Span): Tree;
}

/** Groups a chain of expressions or of patterns as OCaml does, by the shunting-yard method. */
export function resolveChain<Tree>(first: Operand<Tree>, links: Link<Tree>[], build: Builder<Tree>): Tree {
  const waiting: { left: Operand<Tree>; operator: Name; rank: number }[] = [];
  let current = first;

  function reduceAbove(rank: number): void {
    for (let top = waiting.at(-1); top && top.rank > rank; top = waiting.at(-1)) {
      const isTuple = top.operator.name === ',';
      let from = waiting.length - 1;
      while (isTuple && waiting[from - 1]?.operator.name === ',') from--;
      const lefts = waiting.splice(from).map(({ left }) => left);
      const span = { start: (lefts[0] ?? top.left).span.start, end: current.span.end };
      const tree = isTuple
        ? build.tuple([...lefts.map((left) => left.tree), current.tree], span)
        : build.infix(top.operator, top.left.tree, current.tree, span);
      current = { tree, span };
    }
  }

  for (const link of links) {
    const level = link.kind === 'infix' ? levelOf(link.operator.name) : link.level;
    const rank = LEVELS.indexOf(level);
    // What `<-` writes to is only ever the operand just before it.
    const isAssignment = link.kind === 'infix' && link.operator.name === '<-';
    if (!isAssignment) reduceAbove(LEFT_ASSOCIATIVE.has(level) ? rank - 1 : rank);
    if (link.kind === 'infix') {
      waiting.push({ left: current, operator: link.operator, rank });
      current = link.operand;
    } else {
      const span = { start: current.span.start, end: link.end };
      current = { tree: link.wrap(current.tree, span), span };
    }
  }
  reduceAbove(-1);
  return current.tree;
}

/** From loosest to tightest, each named after one of its operators. */
const LEVELS = ['as', '|', ':=', ',', '||', '&&', '=', '@', 'attribute', '::', '+', '*', '**'] as const;
type Level = (typeof LEVELS)[number];

const LEFT_ASSOCIATIVE: ReadonlySet<Level> = new Set<Level>(['|', '=', '+', '*']);

function levelOf(operator: string): Level {
  if (operator === '|' || operator === ':=' || operator === ',' || operator === '::') return operator;
  if (operator === '<-') return ':=';
  if (operator === '||' || operator === 'or') return '||';
  if (operator === '&&' || operator === '&') return '&&';
  if (/^(\*\*|lsl|lsr|asr)/.test(operator)) return '**';
  if (/^([*/%]|mod|land|lor|lxor)/.test(operator)) return '*';
  if (/^[+-]/.test(operator)) return '+';
  return /^[@^]/.test(operator) ? '@' : '=';
}
