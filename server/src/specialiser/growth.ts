// Decides what a recursion must forget so that unfolding it ends.
import type { Binder } from '../core/language.ts';
import type { Layout } from '../staging/instances.ts';
import type { Generalisation } from './decisions.ts';
import type { Patterns } from './patterns.ts';
import type { Source } from './source.ts';
import type { Code, StaticPattern, Values } from './values.ts';

/** A call that is being unfolded. */
export interface Activation {
  readonly pattern: StaticPattern;
  /** The call of the same function that it is inside. */
  readonly outer?: Activation;
  readonly control: number;
  readonly recursion: Recursion;
  /** How many calls of the function are open, and the size of the first. */
  readonly depth: number;
  readonly firstSize: number;
  /** How many of them came under a new dynamic test, and how many of those were heavier than all before. */
  readonly rounds: number;
  readonly records: number;
  readonly heaviest: number;
  /** Its static arguments, by the binding times. */
  key?: StaticPattern;
  /** The next call outwards with the same ones. */
  alike?: Activation;
}

/** One use of a definition, which has its own binding times. */
interface Recursion {
  readonly first: StaticPattern;
  readonly control: number;
  layouts?: readonly Layout[];
  /** By their static arguments: the calls, and those of them that have ended with much code. */
  readonly calls: Map<StaticPattern, Activation[]>;
  readonly ended: Map<StaticPattern, StaticPattern>;
}

/** A dynamic argument may change its structure this often, as an environment does that gains a name. */
const MOST_RESHAPINGS = 3;
/** An index into static data grows only so far, so both limits rise with the size of the arguments. */
const MOST_RECORDS = 32;
const MOST_ROUNDS = 1000;
const NEIGHBOURS = 64;

export class Growth {
  constructor(
    private readonly values: Values,
    private readonly patterns: Patterns,
  ) {}

  activate(
    pattern: StaticPattern,
    outer: Activation | undefined,
    caller: Source,
    control: number,
  ): Activation {
    const isRound = outer !== undefined && control > outer.control;
    const isRecursive = outer !== undefined && caller === (pattern.head as Code).source;
    return {
      pattern,
      outer,
      control,
      recursion: isRecursive
        ? outer.recursion
        : { first: pattern, control, calls: new Map(), ended: new Map() },
      depth: (outer?.depth ?? 0) + 1,
      firstSize: outer?.firstSize ?? pattern.size,
      rounds: (outer?.rounds ?? 0) + Number(isRound),
      records: (outer?.records ?? 0) + Number(isRound && pattern.weight > outer.heaviest),
      heaviest: Math.max(outer?.heaviest ?? 0, pattern.weight),
    };
  }

  /** What this call and those like it must forget, if anything. */
  check(call: Activation): Generalisation | undefined {
    const { rounds, records, firstSize, pattern } = call;
    if (rounds === 0) return undefined;
    const followed = call.control > call.recursion.control ? this.followBindingTimes(call) : undefined;
    const grows =
      records > MOST_RECORDS + firstSize ||
      rounds > MOST_ROUNDS + firstSize ||
      pattern.size > 64 * (firstSize + 64);
    return followed ?? (grows ? this.cut(call, 'grows under dynamic control') : undefined);
  }

  remember({ key, recursion, pattern }: Activation): void {
    if (key) recursion.ended.set(key, pattern);
  }

  /** Forgets what has changed since the open call that is most like this one, or since any. */
  cut(call: Activation, why: string, extent: 'least' | 'all' = 'least'): Generalisation {
    const chain: StaticPattern[] = [];
    for (let each: Activation | undefined = call; each; each = each.outer) chain.push(each.pattern);
    const { fields } = call.pattern;
    const keptBy = (other: StaticPattern): number =>
      fields.reduce((sum, field, index) => sum + (field === other.fields[index] ? field.size : 0), 0);
    const others = chain.filter((other) => other !== call.pattern).slice(0, NEIGHBOURS);
    const closest = others.reduce(
      (best, other) => (keptBy(other) > keptBy(best) ? other : best),
      others[0] ?? call.pattern,
    );
    const series = chain.filter(
      (other) =>
        extent === 'all' ||
        fields.every((field, index) => field !== closest.fields[index] || field === other.fields[index]),
    );
    return this.covering(series.toReversed(), why, () => true);
  }

  /** There is one residual function for each pattern of the static arguments, whatever the dynamic ones are. */
  private followBindingTimes(call: Activation): Generalisation | undefined {
    const { recursion, pattern } = call;
    const unkeyed: Activation[] = [];
    for (
      let each: Activation | undefined = call;
      each?.recursion === recursion && !each.key;
      each = each.outer
    )
      unkeyed.push(each);
    for (const each of unkeyed.reverse()) this.file(each);

    const series = [pattern];
    for (let each = call.alike; each; each = each.alike)
      if (each.control < call.control) series.unshift(each.pattern);
    const earlier = series.at(-2) ?? recursion.ended.get(call.key!);
    if (!earlier || earlier === pattern) return undefined;
    const isAlike = this.patterns.differInLeaves(earlier, pattern);
    if (!isAlike && series.length <= MOST_RESHAPINGS) return undefined;
    const all = isAlike
      ? [...series.filter((each) => this.patterns.differInLeaves(each, pattern)), earlier]
      : series;
    const { source, fun } = pattern.head as Code;
    const isUsers = source.library === undefined && !fun.loop;
    return this.covering(all, 'changes under dynamic control', (was) => isUsers && was.isClosed);
  }

  private file(call: Activation): void {
    const { recursion, pattern } = call;
    const layouts = (recursion.layouts ??= this.layoutsOf(recursion.first));
    const fields = pattern.fields.map((field, index) => this.patterns.staticPart(field, layouts[index]!));
    call.key = this.values.pattern(pattern.head, fields);
    const calls = recursion.calls.get(call.key) ?? [];
    // Calls are filed from the outside in, so one that is not around this one has ended.
    while (calls.length > 0 && !isInside(call, calls.at(-1)!)) calls.pop();
    call.alike = calls.at(-1);
    calls.push(call);
    recursion.calls.set(call.key, calls);
  }

  private layoutsOf({ head, fields }: StaticPattern): Layout[] {
    const binders = bindersOf(head as Code);
    const seeds = new Map(binders.map((binder, index) => [binder, this.patterns.known(fields[index]!)]));
    const times = (head as Code).source.bindingTimes().under(seeds);
    return binders.map((binder) => times.layoutOf(binder));
  }

  /** `series` starts with the outermost call. */
  private covering(
    series: readonly StaticPattern[],
    why: string,
    isWorthTelling: (was: StaticPattern) => boolean,
  ): Generalisation {
    const pattern = this.patterns.common(series, this.values.any);
    const code = pattern.head as Code;
    const owner = code.fun.loop
      ? 'a loop'
      : code.name === 'fn'
        ? 'a function'
        : `\`${code.library ?? code.name}\``;
    const notes = bindersOf(code).flatMap(({ name, synthetic }, index) => {
      const [was, now] = [series[0]!.fields[index]!, pattern.fields[index]!];
      if (was === now || was === this.values.hole || !isWorthTelling(was)) return [];
      const subject = synthetic ? 'an argument' : `\`${name}\``;
      return `In ${owner}, ${now === this.values.any ? '' : 'a part of '}${subject} ${why}, so it was made dynamic.`;
    });
    return { pattern, notes };
  }
}

function bindersOf({ captures, fun }: Code): Binder[] {
  return [...captures, ...fun.parameters];
}

function isInside(call: Activation, other: Activation): boolean {
  let around: Activation | undefined = call;
  while (around && around.depth > other.depth) around = around.outer;
  return around === other && call !== other;
}
