// The report on one subject: its summary in words, and the details that need the working behind it.
import { substitute } from '../algebra/functions.ts';
import { degreeOf } from '../algebra/growth.ts';
import { entails } from '../algebra/linear.ts';
import { Poly } from '../algebra/poly.ts';
import { simplified } from '../algebra/prove.ts';
import type { Solver } from '../solver/solver.ts';
import type { System } from '../solver/system.ts';
import { ordinal } from './describe/parameters.ts';
import { printRecurrences } from './describe/recurrences.ts';
import { printSizedType } from './describe/sized-type.ts';
import { leadingCallOf } from './leading-call.ts';
import type { Instance } from './paths/code.ts';
import { allowing } from './paths/effort.ts';
import { instanceOf } from './paths/instances.ts';
import type { CostReport, ExactReport, Formula, Limit, ResultLimit } from './report.ts';
import { LISTS } from './sizes/family.ts';
import { SEQUENCE, TUPLE } from './sizes/head.ts';
import { addFacts, fieldPrefix, quantitiesOf } from './sizes/quantity.ts';
import type { Quantity } from './sizes/quantity.ts';
import { Statement } from './statement.ts';
import type { Subject } from './subjects.ts';
import { summaryOf, workOut } from './summary/summarise.ts';
import type { Context } from './summary/summarise.ts';
import { isClosed } from './summary/summary.ts';
import type { Summary } from './summary/summary.ts';

const MOST_RESULT_PHRASES = 3;
const MOST_UNKNOWNS_IN_A_TYPE = 3;

export class Solution extends Statement implements CostReport {
  /** A `use` of a function shows that function's recurrences, where any other subject shows only its own. */
  constructor(
    subject: Subject,
    summary: Summary,
    private readonly context: Context,
    private readonly findRoot: () => Instance | undefined,
    private readonly isUse = false,
  ) {
    super(subject, summary);
  }

  /** For what is no top-level definition, and so is worked out on demand and has an allowance of its own. */
  static of(subject: Subject, context: Context, isUse = false): Solution {
    const working = allowing(context.owner, (allowance) => workOut(subject, context, allowance));
    return new Solution(subject, summaryOf(subject, working, context), context, () => working?.root, isUse);
  }

  get root(): Instance | undefined {
    return this.findRoot();
  }

  get exact(): ExactReport {
    const { limit } = this.reading;
    return {
      cost: isClosed(this.summary) ? limit : undefined,
      partial: limit,
      sizes: this.names.sizes,
      resultLimits: () => this.resultQuantities.flatMap((quantity) => this.limitsOn(quantity)),
    };
  }

  /** What holds of the arguments whatever they are. */
  get domain(): readonly Poly[] {
    const { input } = this.subject;
    const facts = addFacts([], input, this.reading.variables.map(Poly.atom));
    return facts.filter(({ use }) => use !== 'fallback').map(({ holds }) => holds);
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
      ? { text: phrases.join(', '), symbols: this.symbolsIn(shown.map(({ most }) => most)) }
      : undefined;
  }

  get leadingCall(): CostReport['leadingCall'] {
    const { owner, solver } = this.context;
    const system = isClosed(this.summary) ? this.root?.system : undefined;
    const cost = system && solver.bound(system, Poly.atom(system.cost));
    return system && cost?.kind === 'bound' ? leadingCallOf(system, cost, owner, solver) : undefined;
  }

  get stackGrowth(): Formula | undefined {
    if (this.context.metric === 'stack') return undefined;
    const stack = Solution.of(this.subject, { ...this.context, metric: 'stack' });
    const { cost } = stack.exact;
    return cost && degreeOf(cost.formula) > 0 ? stack.order : undefined;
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
    return printSizedType(
      sized,
      this.summary.unknowns.length > MOST_UNKNOWNS_IN_A_TYPE ? '…' : this.bound.pretty,
      result,
      (key) => {
        const quantity = this.resultQuantities.find((each) => each.key === key && !isOfElements(each));
        const size = quantity && this.shownSize(quantity);
        return size && `${size.isExact ? '' : '≤ '}${spell(size.most)}`;
      },
    );
  }

  get recurrences(): readonly string[] {
    const { solver, owner } = this.context;
    const callees = (system: System): System[] =>
      system.paths.flatMap(({ steps }) =>
        steps.flatMap((step) => (step.kind === 'call' ? [step.callee] : [])),
      );
    const system =
      this.root &&
      callees(this.root.system).find(
        (callee) => callee.cycle.length > 0 && (this.isUse || instanceOf(callee)!.code?.owner === owner),
      );
    if (!system) return [];
    const instances = system.cycle.map((member) => instanceOf(member)!);
    const size = system.outputs.find(({ role, side }) => role === 'count' && !side);
    const lines = (letter: string, objective: Poly): string[] =>
      printRecurrences(
        letter,
        (letter === 'T' ? solver : this.sizeSolver).bound(system, objective),
        instances,
      );
    return [...lines('T', Poly.atom(system.cost)), ...(size ? lines('S', Poly.atom(size)) : [])];
  }

  private get sizeSolver(): Solver {
    return isClosed(this.summary) ? this.context.solver : this.context.solver.frugal;
  }

  private get resultQuantities(): readonly Quantity[] {
    return this.root ? quantitiesOf(this.root.result) : [];
  }

  /** Only what holds under the assumptions that are shown. */
  private shownSize(quantity: Quantity): { quantity: Quantity; most: Poly; isExact: boolean } | undefined {
    const assumed = [...this.domain, ...(this.reading.limit?.assumes ?? [])];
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
    const answer = this.sizeSolver.bound(system, Poly.atom(output).scaled(sign));
    if (answer.kind !== 'bound') return undefined;
    const names = new Map(system.inputs.map((input, i) => [input, Poly.atom(this.reading.variables[i]!)]));
    const named = (poly: Poly): Poly => substitute(poly, names);
    return {
      quantity,
      side,
      formula: named(answer.formula.scaled(sign)),
      assumes: answer.assumes.map(named),
    };
  }
}
