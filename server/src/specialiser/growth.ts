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

/** An index into static data grows only so far, so both limits rise with the size of the arguments. */
const MOST_RECORDS = 32;
const MOST_ROUNDS = 200;
const NEIGHBOURS = 64;

export const TOO_MANY = 'takes too many values to unfold';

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

  /** What the binding times say that this call and those like it must forget, if anything. */
  dynamicPartOf(call: Activation): Generalisation | undefined {
    const isControlled = call.rounds > 0 && call.control > call.recursion.control && !call.pattern.isClosed;
    return isControlled ? this.followBindingTimes(call) : undefined;
  }

  /** What must be forgotten, if the recursion that has led here shows no sign of ending. */
  excessOf(call: Activation): Generalisation | undefined {
    const { rounds, records, firstSize, pattern } = call;
    if (records > MOST_RECORDS + firstSize || (rounds > 0 && pattern.size > 64 * (firstSize + 64)))
      return this.cut(call, 'grows under dynamic control');
    return rounds > MOST_ROUNDS + 2 * firstSize ? this.cut(call, TOO_MANY) : undefined;
  }

  remember({ key, recursion, pattern }: Activation): void {
    if (key) recursion.ended.set(key, pattern);
  }

  /** Forgets what changed between the two recent calls that are most alike, or between any. */
  cut(call: Activation, why: string, extent: 'least' | 'all' = 'least'): Generalisation {
    const chain: StaticPattern[] = [];
    for (let each: Activation | undefined = call; each; each = each.outer) chain.push(each.pattern);
    const recent = chain.slice(0, NEIGHBOURS);
    let best = { likeness: -1, kept: call.pattern.fields as readonly (StaticPattern | undefined)[] };
    for (const one of recent) {
      for (const other of recent) {
        const kept = one.fields.map((field, index) => (field === other.fields[index] ? field : undefined));
        const likeness = one === other ? -1 : kept.reduce((sum, field) => sum + (field?.size ?? 0), 0);
        if (likeness > best.likeness) best = { likeness, kept };
      }
    }
    const series = chain.filter(
      ({ fields }) =>
        extent === 'all' || best.kept.every((field, index) => !field || field === fields[index]),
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
    const { source, fun } = pattern.head as Code;
    const isUsers = source.library === undefined && !fun.loop;
    return this.covering(
      [...series, earlier],
      'changes under dynamic control',
      (was) => isUsers && was.isClosed,
    );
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
