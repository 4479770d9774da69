// Functions to pass as arguments, whose latent costs are known.
import type { Type } from '../../src/core/data-types.ts';
import type { Metric } from '../../src/core/metric.ts';
import { measureCall } from '../../src/eval/machine.ts';
import { printValue } from '../../src/eval/print.ts';
import { type Closure, type Code, UNIT_VALUE, type Value } from '../../src/eval/value.ts';
import { Random } from './random.ts';

type Arrow = Extract<Type, { kind: 'arrow' }>;
type MakeResult = (type: Type, random: Random) => Value;

const EFFORTS = [0n, 1n, 3n];

export class Stubs {
  private readonly latentCosts = new WeakMap<Closure, readonly Value[]>();
  private readonly costOfEffort: readonly bigint[];

  /** `spin` costs more, in every metric, for a greater integer. */
  constructor(
    private readonly spin: Value,
    metric: Metric,
  ) {
    this.costOfEffort = EFFORTS.map((effort) => {
      const run = measureCall(
        this.spending(effort, () => UNIT_VALUE),
        [UNIT_VALUE],
        { fuel: 100, metric },
      );
      if (run.outcome !== 'value') throw new Error('A stub did not return');
      return BigInt(run.cost);
    });
  }

  /** A pure function that pays a fixed cost for each argument, and whose result is a hash of them. */
  of(type: Arrow, random: Random, makeResult: MakeResult): Closure {
    const levels: number[] = [];
    for (let rest: Type = type; rest.kind === 'arrow'; rest = rest.to)
      levels.push(random.between(0, EFFORTS.length - 1));
    const isConstant = random.chance(0.4);
    const stage = ({ to }: Arrow, index: number, seen: string): Closure => {
      const closure = this.spending(EFFORTS[levels[index]!]!, (argument) => {
        const seed = isConstant ? seen : `${seen} ${printValue(argument, 12)}`;
        return to.kind === 'arrow' ? stage(to, index + 1, seed) : makeResult(to, new Random(seed));
      });
      this.latentCosts.set(
        closure,
        levels.slice(index).map((level) => this.costOfEffort[level]!),
      );
      return closure;
    };
    return stage(type, 0, String(random.fraction()));
  }

  /** Puts the tuple of its latent costs in the place of each stub, where a cost symbol's path looks for them. */
  withLatentCosts(value: Value): Value {
    if (typeof value !== 'object') return value;
    if (value.kind === 'closure') return { kind: 'tuple', parts: this.latentCosts.get(value)! };
    const inner = (part: Value): Value => this.withLatentCosts(part);
    if (value.kind === 'tuple') return { ...value, parts: value.parts.map(inner) };
    return value.kind === 'construct' ? { ...value, fields: value.fields.map(inner) } : value;
  }

  private spending(effort: bigint, result: (argument: Value) => Value): Closure {
    const finish: Code = {
      kind: 'compute',
      run: ([argument]) => result(argument!),
      slot: 1,
      next: { kind: 'return', slot: 1 },
    };
    const entry: Code =
      effort === 0n ? finish : { kind: 'call', callee: 1, arguments: [2], resume: { slot: 2, next: finish } };
    const routine = { arity: 1, template: [UNIT_VALUE, this.spin, effort], captureSlots: [], entry };
    return { kind: 'closure', routine, captured: [], applied: [] };
  }
}
