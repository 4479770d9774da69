// The diagnostics: calls that must fail and branches that never run. A mere possibility is never one.
import type { Expr, ExprOf } from '../../core/language.ts';
import type { Problem } from '../../text/problem.ts';
import { isEmpty, type Span } from '../../text/span.ts';
import { functionsIn } from '../engine/context.ts';
import { isNode, lookUp, shapeIn, type Outcome, type State, type Value } from '../engine/state.ts';
import { union } from '../trees/operations.ts';
import { NOTHING, symbolsOf, type Shape } from '../trees/shape.ts';
import { phraseFor } from './describe.ts';
import { AMBIENT } from './exceptions.ts';
import { KNOWN } from './known.ts';
import type { Observer } from './observer.ts';
import { constructorOf, meaningOf, type Code } from './symbols.ts';
import type { Unit } from './unit.ts';

type Call = ExprOf<'apply' | 'primitive'>;

interface CallHistory {
  readonly call: Call;
  /** It has returned, raised something unknown, or been given a function that may fail on purpose. */
  isExcused: boolean;
  raised: Shape;
  readonly args: Shape[];
  readonly callees: Set<Code>;
}

/** By place, since lowering may copy code. */
export class Findings implements Observer {
  private readonly choices = new Set<ExprOf<'match' | 'try'>>();
  private readonly branches = new Set<number>();
  private readonly calls = new Map<number, CallHistory>();

  constructor(readonly unit: Unit) {}

  tested(choice: ExprOf<'match' | 'try'>): void {
    this.choices.add(choice);
  }

  entered({ span }: Expr): void {
    this.branches.add(keyOf(span));
  }

  called(call: Call, operands: readonly Value[], state: State, outcomes: readonly Outcome[]): void {
    const history = this.calls.get(keyOf(call.span)) ?? {
      call,
      isExcused: false,
      raised: NOTHING,
      args: [],
      callees: new Set(),
    };
    this.calls.set(keyOf(call.span), history);
    history.isExcused ||= outcomes.some(
      ({ raises, value }) => !raises || (!isNode(value) && value.source === AMBIENT),
    );
    if (history.isExcused) return;
    const callee = call.kind === 'apply' ? lookUp(operands[0]!, state) : undefined;
    const meaning = callee && isNode(callee) ? meaningOf(callee.symbol) : undefined;
    if (meaning?.kind === 'closure') history.callees.add(meaning.code);
    const args = operands.slice(Number(call.kind === 'apply')).map((operand) => shapeIn(operand, state));
    args.forEach((shape, index) => (history.args[index] = union(history.args[index] ?? NOTHING, shape)));
    history.raised = union(history.raised, ...outcomes.map((each) => shapeIn(each.value, each.state)));
    history.isExcused =
      history.raised.others !== 0 ||
      (call.kind === 'apply' ? meaning?.kind !== 'closure' : call.name === 'force') ||
      args.some((shape) => functionsIn(shape).length > 0);
  }

  problems(text: string): Problem[] {
    // Where types clash, a path may have ended only because we misread the code.
    if (this.unit.types.hasClash) return [];
    const failing = [...this.calls.values()].filter(
      ({ isExcused, raised, callees }) =>
        !isExcused && raised !== NOTHING && [...callees].every((code) => !code.fun.loop && canReturn(code)),
    );
    return [
      ...failing.map((history) => mustFail(history, text)),
      ...[...this.choices].flatMap((choice) => this.deadBranchesOf(choice)),
    ].filter(({ span }) => !isEmpty(span));
  }

  private deadBranchesOf(choice: ExprOf<'match' | 'try'>): Problem[] {
    const written = choice.kind === 'try' ? 'match' : choice.written;
    if (written !== 'match' && written !== 'if') return [];
    return (choice.cases ?? []).flatMap(({ pattern, guard, body }, index): Problem[] => {
      // Lowering gives the keyword's place to what it invents.
      const isInvented =
        keyOf(body.span) === keyOf(choice.keyword) ||
        (written === 'match' && keyOf(pattern.span) === keyOf(choice.keyword));
      if (isInvented || onlyRaises(body) || this.branches.has(keyOf(body.span))) return [];
      const dead = (span: Span, message: string): Problem[] => [{ code: 'unreachable', span, message }];
      if (written === 'if')
        return dead(body.span, `This branch never runs: its test is always \`${index === 1}\`.`);
      if (guard && this.branches.has(keyOf(guard.span)))
        return dead(body.span, 'This branch never runs: its guard is never true.');
      const span = { start: Math.min(pattern.span.start, body.span.start), end: body.span.end };
      return dead(span, 'This case never runs: no value that comes here matches it.');
    });
  }
}

/** Whether some arguments make it return. One that always raises does so on purpose. */
function canReturn(code: Code): boolean {
  return [...(KNOWN.generalResultOf(code)?.values() ?? [])].some(({ raises }) => !raises);
}

function mustFail({ call, raised, args, callees }: CallHistory, text: string): Problem {
  const names = symbolsOf(raised).flatMap((symbol) => constructorOf(symbol)?.name ?? []);
  const { start, end } = call.kind === 'apply' ? call.callee.span : call.keyword;
  const written = text.slice(start, end);
  const callee = /^[^\s`]{1,40}$/.test(written) ? `\`${written}\`` : 'this function';
  const [code] = callees;
  const parameters = code?.fun.parameters.slice(-args.length);
  const facts = args.flatMap((shape, index) => {
    const [phrase, binder] = [phraseFor(shape), parameters?.[index]];
    const subject =
      args.length === 1
        ? 'the argument'
        : binder && !binder.synthetic
          ? `\`${binder.name}\``
          : `argument ${index + 1}`;
    return phrase ? `${subject} is ${phrase}` : [];
  });
  return {
    code: 'always-raises',
    span: call.span,
    message: `This call of ${callee} always raises ${names
      .sort()
      .map((name) => `\`${name}\``)
      .join(' or ')}.`,
    ...(facts.length > 0 && { hint: `Here ${facts.join(' and ')}.` }),
  };
}

/** A match must be exhaustive, and `assert false` is how one says that a case cannot happen. */
function onlyRaises(body: Expr): boolean {
  return body.kind === 'annotated' ? onlyRaises(body.body) : body.kind === 'raise';
}

/** Szudzik's pairing, which is one to one where `start ≤ end`. */
function keyOf({ start, end }: Span): number {
  return end * end + start;
}
