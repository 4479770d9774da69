// Puts one subject through the evaluator and the solver, and writes up what comes out.
import { degreeOf } from '../algebra/growth.ts';
import { entails } from '../algebra/linear.ts';
import { Poly } from '../algebra/poly.ts';
import { simplified } from '../algebra/prove.ts';
import type { Metric } from '../core/metric.ts';
import type { Solver } from '../solver/solver.ts';
import type { Answer, Bound, Failure, System } from '../solver/system.ts';
import { ordinal } from './describe/parameters.ts';
import type { Reason } from './describe/reasons.ts';
import { printRecurrences } from './describe/recurrences.ts';
import { printSizedType } from './describe/sized-type.ts';
import type { Symbols } from './describe/symbols.ts';
import { leadingCallOf } from './leading-call.ts';
import { systemOf } from './paths/evaluator.ts';
import type { Evaluator } from './paths/evaluator.ts';
import type { Instance, Owner } from './paths/code.ts';
import { instanceOf } from './paths/instances.ts';
import type { CostReport, ExactReport, Formula, Limit, ResultLimit } from './report.ts';
import { LISTS } from './sizes/family.ts';
import { SEQUENCE, TUPLE } from './sizes/head.ts';
import { fieldPrefix, freshVariables, quantitiesOf } from './sizes/quantity.ts';
import type { Quantity } from './sizes/quantity.ts';
import { fieldsOf } from './sizes/sized.ts';
import { OMEGA, Statement } from './statement.ts';
import type { Subject } from './subjects.ts';

const NONE: readonly string[] = [];
const MOST_RESULT_PHRASES = 3;

export interface Context {
  readonly metric: Metric;
  readonly solver: Solver;
  readonly owner: Owner;
  readonly explain: (failure: Failure) => Reason;
  /** Whether the recurrences of this function are part of the story. */
  readonly showsRecurrencesOf: (instance: Instance) => boolean;
}

export class Solution implements CostReport {
  readonly statement: Statement;
  readonly reason?: string;
  readonly trusts: readonly string[] = NONE;
  readonly caveats: readonly string[] = NONE;
  readonly why?: Reason;
  readonly root: Instance | undefined;
  private readonly cost: Bound | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly context: Context,
    clock?: Evaluator,
  ) {
    const root = systemOf(
      context.metric,
      subject.input,
      (evaluator, input, state) => subject.run(evaluator, fieldsOf(input), state),
      clock,
    );
    this.root = root;
    const answer: Answer = root
      ? context.solver.bound(root.system, Poly.atom(root.system.cost))
      : { kind: 'too-hard' };
    const cost = (this.cost = answer.kind === 'bound' ? answer : undefined);
    const variables = root?.system.inputs ?? freshVariables(subject.input);
    this.statement = new Statement(
      subject,
      variables,
      cost && { formula: cost.formula, assumes: cost.assumes },
    );
    this.why = answer.kind === 'bound' ? undefined : context.explain(answer);
    this.reason = this.why && `${this.why.text[0]!.toUpperCase()}${this.why.text.slice(1)}.`;
    if (!cost || root!.trusts.size === 0) return;
    const trusted = [...root!.trusts];
    this.trusts = [...new Set(trusted.filter(({ note }) => !note).map(({ name }) => name))];
    const noted = trusted.filter(({ note }) => note);
    this.caveats = [
      ...new Set(noted.map(({ name, note }) => `the cost of \`${name}\` is ${note}, not worst-case`)),
    ];
  }

  get names(): Symbols {
    return this.statement.names;
  }

  get bound(): Formula {
    return this.statement.bound;
  }

  get order(): Formula {
    return this.statement.order;
  }

  get assumes(): readonly Formula[] {
    return this.statement.assumes;
  }

  get symbols(): CostReport['symbols'] {
    return this.statement.symbols;
  }

  get exact(): ExactReport {
    return {
      cost: this.cost,
      sizes: this.names.sizes,
      resultLimits: () => this.resultQuantities.flatMap((quantity) => this.limitsOn(quantity)),
    };
  }

  /** What holds of the arguments whatever they are. */
  get domain(): readonly Poly[] {
    return this.root?.system.domain ?? [];
  }

  /** A limit on the result's length, number of nodes, or value; nothing if it has no such size. */
  get wholeResult(): { readonly limit?: Limit } | undefined {
    const parts = this.resultQuantities.filter(
      ({ path, role }) =>
        path.length === 0 ||
        (path.length === 1 &&
          role === 'count' &&
          (path[0]!.kind === 'count' || (path[0]!.kind === 'field' && path[0]!.head === SEQUENCE))),
    );
    if (this.root?.result.kind === 'nothing') return { limit: { formula: Poly.ZERO, assumes: [] } };
    if (parts.length === 0) return this.root && this.root.result.kind !== 'unknown' ? undefined : {};
    const limits = parts.map((part) => this.limitOn(part, 'most'));
    if (!limits.every((limit) => limit !== undefined)) return {};
    return {
      limit: {
        formula: Poly.sum(limits.map(({ formula }) => formula)),
        assumes: limits.flatMap(({ assumes }) => assumes),
      },
    };
  }

  get resultSize(): CostReport['resultSize'] {
    const isOutermost = ({ path }: Quantity): boolean =>
      path.every(
        (access) =>
          access.kind === 'count' ||
          (access.kind === 'field' && ['tuple', 'sequence'].includes(access.head.kind)),
      );
    const shown = this.resultQuantities
      .filter(isOutermost)
      .slice(0, MOST_RESULT_PHRASES)
      .flatMap((quantity) => this.shownSize(quantity) ?? []);
    const phrases = shown.map(({ quantity: { path }, most, isExact }) => {
      const [first, last] = [path[0], path.at(-1)];
      const { pretty } = this.names.formula(most);
      const unit =
        last?.kind === 'field' && last.head === SEQUENCE
          ? ' element'
          : last?.kind !== 'count'
            ? ''
            : last.family === LISTS
              ? ' element'
              : last.family.counters.length > 1
                ? ` ${last.counter} node`
                : ' node';
      const place =
        first?.kind === 'field' && first.head === TUPLE ? ` in its ${ordinal(first.index)} part` : '';
      return `${isExact ? 'exactly' : 'at most'} \`${pretty}\`${unit}${unit && pretty !== '1' ? 's' : ''}${place}`;
    });
    return shown.length > 0
      ? { text: phrases.join(', '), symbols: this.statement.symbolsIn(shown.map(({ most }) => most)) }
      : undefined;
  }

  get leadingCall(): CostReport['leadingCall'] {
    const { cost } = this;
    return cost && leadingCallOf(this.root!.system, cost, this.context.owner, this.context.solver);
  }

  get stackGrowth(): Formula | undefined {
    if (this.context.metric === 'stack') return undefined;
    const { cost, statement } = new Solution(this.subject, { ...this.context, metric: 'stack' });
    return cost && degreeOf(cost.formula) > 0 ? statement.order : undefined;
  }

  get sizedType(): string {
    const { parameters, result } = this.subject;
    const { symbols } = this;
    const spell = (poly: Poly): string => this.names.formula(poly).pretty;
    const sizes = [...this.names.sizes].map(([variable, { quantity }]) => ({ variable, ...quantity }));
    const isOfElements = ({ path, role }: Quantity): boolean =>
      role === 'value' && path.some((access) => access.kind === 'slot');
    const sized = parameters.map(({ type, input }) => {
      const prefix = fieldPrefix(TUPLE, input ?? -1);
      const own = sizes.filter(({ key }) => key.startsWith(prefix));
      const isShown = (size: (typeof sizes)[number]): boolean =>
        (!isOfElements(size) && !size.side) || symbols.includes(this.names.sizes.get(size.variable)!);
      return {
        type,
        sizes: (key: string) =>
          own
            .filter((size) => size.key === prefix + key && isShown(size))
            .map(({ variable }) => spell(Poly.atom(variable)))[0],
        latentCosts: own
          .filter(({ role }) => role === 'cost')
          .map(({ variable }) => spell(Poly.atom(variable))),
      };
    });
    return printSizedType(sized, this.cost ? spell(this.cost.formula) : OMEGA.pretty, result, (key) => {
      const quantity = this.resultQuantities.find((each) => each.key === key && !isOfElements(each));
      const size = quantity && this.shownSize(quantity);
      return size && `${size.isExact ? '' : '≤ '}${spell(size.most)}`;
    });
  }

  get recurrences(): readonly string[] {
    const { solver, showsRecurrencesOf } = this.context;
    const callees = (system: System): System[] =>
      system.paths.flatMap(({ steps }) =>
        steps.flatMap((step) => (step.kind === 'call' ? [step.callee] : [])),
      );
    const system =
      this.root &&
      callees(this.root.system).find(
        (callee) => callee.cycle.length > 0 && showsRecurrencesOf(instanceOf(callee)!),
      );
    if (!system) return [];
    const instances = system.cycle.map((member) => instanceOf(member)!);
    const size = system.outputs.find(({ role, side }) => role === 'count' && !side);
    const lines = (letter: string, objective: Poly): string[] =>
      printRecurrences(letter, solver.bound(system, objective), instances);
    return [...lines('T', Poly.atom(system.cost)), ...(size ? lines('S', Poly.atom(size)) : [])];
  }

  private get resultQuantities(): readonly Quantity[] {
    return this.root ? quantitiesOf(this.root.result) : [];
  }

  /** Only what holds under the assumptions that are shown. */
  private shownSize(quantity: Quantity): { quantity: Quantity; most: Poly; isExact: boolean } | undefined {
    const assumed = [...this.domain, ...(this.cost?.assumes ?? [])];
    const [most, least] = (['most', 'least'] as const).map((side) => {
      const limit = quantity.side && quantity.side !== side ? undefined : this.limitOn(quantity, side);
      return limit?.assumes.every((fact) => entails(assumed, fact))
        ? simplified(limit.formula, assumed)
        : undefined;
    });
    return most && { quantity, most, isExact: most.key === least?.key };
  }

  private limitsOn(quantity: Quantity): ResultLimit[] {
    return (quantity.side ? [quantity.side] : (['least', 'most'] as const)).flatMap(
      (side) => this.limitOn(quantity, side) ?? [],
    );
  }

  private limitOn(quantity: Quantity, side: ResultLimit['side']): ResultLimit | undefined {
    const { system } = this.root!;
    const sign = side === 'most' ? 1 : -1;
    const output = system.outputs[this.resultQuantities.indexOf(quantity)]!;
    const answer = this.context.solver.bound(system, Poly.atom(output).scaled(sign));
    return answer.kind === 'bound'
      ? { quantity, side, formula: answer.formula.scaled(sign), assumes: answer.assumes }
      : undefined;
  }
}
