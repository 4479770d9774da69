// A recursion without a closed form costs at most its number of rounds times its dearest round. That number may
// be an unknown, and so may the sizes that the rounds are given.
import { boundAbove } from '../algebra/eliminate.ts';
import type { Direction } from '../algebra/eliminate.ts';
import { alternatives, greatest, max, replaceAtom, substitute } from '../algebra/functions.ts';
import { newVariable, Poly } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import { NO_ASSUMPTIONS } from './assumptions.ts';
import { sitesOf } from './descent.ts';
import type { Site } from './descent.ts';
import { argumentFor, recursiveCalls, surveying, TOO_HARD } from './system.ts';
import type { Answer, Bound, Call, Namer, Step, System } from './system.ts';
import type { Oracle } from './trace.ts';

/** `rounds` bounds the calls that the cycle makes of itself, and `own` each member's cost without those. */
export function byRounds(
  system: System,
  rounds: Bound,
  own: readonly Poly[],
  oracle: Oracle,
  namer: Namer,
): Answer {
  const solve = (): Answer => {
    const limits = new Limits(system, rounds.formula, oracle, namer);
    const all = own.map((cost, i) => limits.of(cost, system.cycle[i]!));
    if (!all.every((cost) => cost !== undefined)) return TOO_HARD;
    const dearest = greatest(all);
    const rate = system.combine === 'sum' ? dearest : deepestCall(system);
    return { ...rounds, formula: rate.times(rounds.formula).plus(dearest) };
  };
  return surveying(system, solve);
}

/** The same system, as one that only happens to call its own cycle, at no cost. */
export function withFreeRecursion(system: System): System {
  const freed = new Map<Step, Step>();
  for (const { steps } of system.paths)
    for (const call of recursiveCalls(system, steps)) freed.set(call, { ...call, charge: overheadOf(call) });
  const paths = system.paths.map((path) => ({
    ...path,
    steps: path.steps.map((step) => freed.get(step) ?? step),
  }));
  return { ...system, paths, cycle: [], notes: undefined };
}

function overheadOf({ charge, cost }: Call): Poly {
  return replaceAtom(charge, cost, Poly.ZERO);
}

function deepestCall({ cycle }: System): Poly {
  const calls = cycle.flatMap((member) => member.paths.flatMap(({ steps }) => recursiveCalls(member, steps)));
  return greatest(calls.map(overheadOf));
}

/** An input of a member, or its negation. */
interface Reach {
  readonly member: System;
  readonly input: Variable;
  readonly way: Direction;
}

/** How far the inputs of any round can be from those of the first. */
class Limits {
  private sites: readonly Site[] | undefined;
  private readonly known = new Map<string, Poly | undefined>();

  constructor(
    private readonly entry: System,
    private readonly rounds: Poly,
    private readonly oracle: Oracle,
    private readonly namer: Namer,
  ) {}

  /** From a polynomial in a member's inputs to one in the entry's, and in unknowns. */
  of(poly: Poly, member: System): Poly | undefined {
    return this.above(poly, member, (reach) => {
      const { input: variable } = reach;
      return this.limitOn(reach) ?? Poly.atom(this.namer.size(member, { kind: 'unknown-size', variable }));
    });
  }

  private above(poly: Poly, member: System, limitOn: (reach: Reach) => Poly | undefined): Poly | undefined {
    // The entry's inputs stand both for a later round's and for the first's, so the former get new names.
    const inputs = [...poly.variables].filter(({ shared }) => !shared);
    const copies = inputs.map((input) => newVariable(input));
    const bound = boundAbove(
      substitute(poly, new Map(inputs.map((input, i) => [input, Poly.atom(copies[i]!)]))),
      {
        facts: [],
        keeps: (variable) => !copies.includes(variable),
        limit: (copy, way) =>
          copy.natural && way < 0
            ? Poly.ZERO
            : limitOn({ member, input: inputs[copies.indexOf(copy)]!, way })?.scaled(way),
      },
    );
    return bound instanceof Poly ? bound : undefined;
  }

  /** Nothing, if it has none that we can find, as when it doubles. */
  private limitOn(reach: Reach): Poly | undefined {
    const key = keyOf(reach);
    if (!this.known.has(key)) this.known.set(key, undefined).set(key, this.follow(reach));
    return this.known.get(key);
  }

  /** A size starts somewhere, and is then handed from input to input, gaining at most so much at each call. */
  private follow(start: Reach): Poly | undefined {
    const starts: Poly[] = [];
    const gains: Poly[] = [];
    const carriers = new Map([[keyOf(start), start]]);
    this.sites ??= sitesOf(this.entry.cycle, NO_ASSUMPTIONS, this.oracle);
    for (const { member, input, way } of carriers.values()) {
      if (member === this.entry) starts.push(Poly.atom(input).scaled(way));
      for (const { call, trace } of this.sites.filter((site) => site.call.callee === member)) {
        const passed = trace.boundWithUnknowns(argumentFor(input, call)!.scaled(way), this.namer, () => call);
        if (!(passed instanceof Poly) || trace.needs.length > 0) return undefined;
        for (const value of alternatives('max', passed)) {
          const carrier = carrierIn(value, trace.system, input);
          const rest = carrier ? value.minus(Poly.atom(carrier.input).scaled(carrier.way)) : value;
          const limit = this.above(rest, trace.system, (other) => this.limitOn(other));
          if (!limit) return undefined;
          (carrier ? gains : starts).push(limit);
          if (carrier) carriers.set(keyOf(carrier), carrier);
        }
      }
    }
    return starts.length === 0 ? undefined : max(...starts).plus(greatest(gains).times(this.rounds));
  }
}

function keyOf({ input, way }: Reach): string {
  return `${input.key}${way}`;
}

/** An input that is passed on as it is, with something added. The one that it is passed to is likeliest. */
function carrierIn(value: Poly, member: System, target: Variable): Reach | undefined {
  const carriers = [...value.variables].flatMap((input): Reach | [] => {
    const slope = input.shared ? undefined : value.solveFor(input)?.slope.valueOf();
    return slope === 1 || (slope === -1 && !input.natural) ? { member, input, way: slope } : [];
  });
  return carriers.find(({ input }) => input === target) ?? carriers[0];
}
