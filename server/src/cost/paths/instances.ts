// A function has one system for each shape of its arguments: passing it another function specialises it.
// The shapes of a recursive system are found by running its body until they stop growing.
import { newVariable, Poly } from '../../algebra/poly.ts';
import { OutOfWork } from '../../algebra/work.ts';
import type { Path, System } from '../../solver/system.ts';
import { measure } from '../sizes/measure.ts';
import { addFacts, freshVariables } from '../sizes/quantity.ts';
import { holdsFunctions, NOTHING, widen } from '../sizes/shape.ts';
import type { Shape } from '../sizes/shape.ts';
import { shapeOf } from '../sizes/sized.ts';
import type { Sized } from '../sizes/sized.ts';
import { build } from '../sizes/unfold.ts';
import type { Instance, Owner, Trust } from './code.ts';
import { State } from './state.ts';
import type { Outcome } from './state.ts';

export type Body = (input: Sized, state: State) => Outcome[];

export interface CallDetails extends Pick<Instance, 'code' | 'cells'> {
  /** Calls with the same name differ only in their arguments. */
  readonly name: string;
  /** The `let rec`, or the family of closures. */
  readonly of: unknown;
  /** It is made from within that, and so is a recursive call if that is open. */
  readonly within: boolean;
}

/** An instance while it is being built. */
export interface Draft {
  readonly instance: Instance;
  readonly body: Body;
  /** What its recursive calls have in common, and the drafts that they go to. */
  readonly activation?: { readonly of: unknown; readonly drafts: Map<string, Draft> };
  /** `waiting`: its body has run, but it calls an `open` one. `stale`: its body has to run (again). */
  status: 'stale' | 'open' | 'waiting' | 'done';
  /** The outermost open draft that it calls, directly or not. */
  anchor?: Draft;
  /** Those that wait for it. */
  waiting: Draft[];
  /** Some shape grew after it had been relied on. */
  unstable: boolean;
  /** Paths that end without a result. */
  ended: State[];
  /** How many `try`s the evaluator is inside. */
  handlers: number;
  inlined: number;
}

interface Origin {
  readonly owner: Owner;
  readonly instance?: Instance;
}

/** A join of paths has none. */
export function instanceOf(system: System): Instance | undefined {
  return (system.origin as Origin).instance;
}

/** The group whose evaluation made it. */
export function ownerOf(system: System): Owner {
  return (system.origin as Origin).owner;
}

/** Its own code, code that it has passed a function to, or a join of its paths. */
export function mayRunCodeOf(owner: Owner, system: System): boolean {
  const instance = instanceOf(system);
  return !instance || instance.code?.owner === owner || holdsFunctions(instance.input);
}

const MOST_ROUNDS = 12;
/** Of different `let rec`s, and of the functions of one, which may each call the next. */
const MOST_OPEN = 32;
const MOST_OPEN_SIBLINGS = 400;

/** What all the systems of one evaluation have in common. */
export type Terms = Pick<System, 'combine' | 'allowance'> & { readonly owner: Owner };

export function newSystem({ combine, allowance, owner }: Terms): System {
  return {
    inputs: [],
    domain: [],
    fallbacks: [],
    outputs: [],
    cost: newVariable({ role: 'cost' }),
    combine,
    allowance,
    stated: undefined,
    paths: [],
    cycle: [],
    origin: { owner },
    notes: undefined,
  };
}

export function newInstance(system: System, input: Shape, details?: CallDetails): Instance {
  const instance: Instance = {
    kind: 'instance',
    system,
    code: details?.code,
    cells: details?.cells,
    input,
    result: NOTHING,
    runsUnknownCode: false,
    mayImprove: false,
    trusts: new Set(),
  };
  system.origin = { owner: ownerOf(system), instance };
  return instance;
}

/** Gives a system its outputs, and a path to each outcome. */
export function setOutcomes(
  system: System,
  result: Shape,
  outcomes: readonly Outcome[],
  since?: State,
): void {
  system.outputs = freshVariables(result);
  system.paths = outcomes.map(({ state, value }): Path => ({
    steps: state.stepsSince(since),
    results: measure(value, result),
  }));
}

export class Instances {
  private readonly open: Draft[] = [];
  private readonly byShape = new Map<string, Draft>();

  constructor(private readonly terms: Terms) {}

  get current(): Draft {
    return this.open.at(-1)!;
  }

  /**
   * Takes note of some of the current body's outcomes. A base case mostly comes before the recursive calls, and
   * if they start from its shape, the body need not be run once more for them.
   */
  foresee(outcomes: readonly Outcome[]): void {
    const { instance, anchor } = this.current;
    const { code, input } = instance;
    if (anchor || !code?.siblings || input.kind !== 'variant') return;
    // With more arguments or with cells, its result is more than its body's.
    if (input.parts.length !== code.captured.length + code.fun.parameters.length) return;
    // How closures are widened depends on the order in which they come.
    const shapes = outcomes.map(({ value }) => shapeOf(value)).filter((shape) => !holdsFunctions(shape));
    instance.result = shapes.reduce(widen, instance.result);
  }

  root(input: Shape, body: Body): Instance {
    return this.reach(this.draft(input, body), input).instance;
  }

  forCall(input: Shape, body: Body, details: CallDetails): Draft {
    const { name, of, within } = details;
    const activation = within
      ? this.open.findLast((draft) => draft.activation?.of === of)?.activation
      : undefined;
    const drafts = activation ? activation.drafts : this.byShape;
    const key = activation ? name : `${name} ${input.key}`;
    let draft = drafts.get(key);
    const wider = draft && widen(draft.instance.input, input);
    // Others call a finished system as it is.
    if (!draft || (draft.status === 'done' && wider!.key !== draft.instance.input.key)) {
      const own = activation ?? { of, drafts: new Map<string, Draft>() };
      draft = this.draft(wider ?? input, body, details, own);
      drafts.set(key, draft);
      own.drafts.set(name, draft);
    }
    return this.reach(draft, input);
  }

  private draft(input: Shape, body: Body, details?: CallDetails, activation?: Draft['activation']): Draft {
    const instance = newInstance(newSystem(this.terms), input, details);
    return {
      instance,
      body,
      activation,
      status: 'stale',
      anchor: undefined,
      waiting: [],
      unstable: false,
      ended: [],
      handlers: 0,
      inlined: 0,
    };
  }

  private reach(draft: Draft, input: Shape): Draft {
    const wider = widen(draft.instance.input, input);
    const grew = wider.key !== draft.instance.input.key;
    if (grew) draft.instance.input = wider;
    if (draft.status === 'stale') this.settle(draft);
    else if (grew) this.current.unstable = true;
    if (draft.status === 'done') return draft;

    let anchor = draft;
    while (anchor.status !== 'open') anchor = anchor.anchor!;
    const { current } = this;
    if (!current.anchor || this.open.indexOf(anchor) < this.open.indexOf(current.anchor))
      current.anchor = anchor;
    return draft;
  }

  /** Only the outermost draft of a cycle repeats; the others run once in each of its rounds. */
  private settle(draft: Draft): void {
    const { open } = this;
    const isTooDeep =
      open.length >= MOST_OPEN && new Set(open.map((each) => each.activation?.of)).size >= MOST_OPEN;
    if (isTooDeep || open.length >= MOST_OPEN_SIBLINGS) throw new OutOfWork();
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.run(draft);
      const members = [draft, ...draft.waiting];
      if (draft.anchor && draft.anchor !== draft) {
        draft.status = 'waiting';
        this.current.waiting.push(...members);
        this.current.unstable ||= draft.unstable;
        return;
      }
      const cycle = draft.anchor ? members.map(({ instance }) => instance.system) : [];
      const trusts = new Set<Trust>(members.flatMap(({ instance }) => [...instance.trusts]));
      const runsUnknownCode = members.some(({ instance }) => instance.runsUnknownCode);
      const mayImprove = members.some(({ instance }) => instance.mayImprove);
      for (const member of members) {
        member.status = draft.unstable ? 'stale' : 'done';
        member.instance.system.cycle = cycle;
        for (const trust of trusts) member.instance.trusts.add(trust);
        Object.assign(member.instance, { runsUnknownCode, mayImprove });
      }
      if (!draft.unstable) return;
    }
    throw new OutOfWork();
  }

  private run(draft: Draft): void {
    const { instance } = draft;
    const { system, input } = instance;
    reopen(draft);
    system.inputs = freshVariables(input);
    const numbers = system.inputs.map(Poly.atom);
    const facts = addFacts([], input, numbers);
    system.domain = facts.filter(({ use }) => use !== 'fallback').map(({ holds }) => holds);
    system.fallbacks = facts.filter(({ use }) => use === 'fallback').map(({ holds }) => holds);

    this.open.push(draft);
    const outcomes = draft.body(build(input, numbers), new State(undefined, {}, system.domain));
    this.open.pop();

    const result = outcomes.reduce((shape, { value }) => widen(shape, shapeOf(value)), instance.result);
    draft.unstable ||= draft.anchor !== undefined && result.key !== instance.result.key;
    instance.result = result;
    if (draft.unstable) return;
    setOutcomes(system, result, outcomes);
    if (draft.ended.length === 0) return;
    const unfinished = [...new Set(draft.ended)].map((state) => ({
      steps: state.stepsSince(),
      results: undefined,
    }));
    system.paths = system.paths.concat(unfinished);
  }
}

function reopen(draft: Draft): void {
  draft.status = 'open';
  draft.anchor = undefined;
  draft.waiting = [];
  draft.unstable = false;
  draft.ended = [];
  draft.handlers = 0;
  draft.inlined = 0;
}
