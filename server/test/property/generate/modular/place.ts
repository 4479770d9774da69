import type { Option, Random } from '../../random.ts';
import { allNames, type Reference, type Shape, shapeOf, type Sort } from './names.ts';

// prettier-ignore
export const FEATURES = [
  'modules', 'constraints', 'functors', 'operators', 'exceptions', 'local exceptions', 'late callbacks', 'loops',
  'invariants', 'collections', 'unseen', 'wandering', 'stored', 'expanded',
] as const;

export type Feature = (typeof FEATURES)[number];

interface Local {
  readonly name: string;
  readonly sort: Sort;
}

/** A place in the program that is being written, with all that is in scope there. */
export class Place {
  constructor(
    readonly random: Random,
    private readonly features: ReadonlySet<Feature>,
    readonly scope: Shape = shapeOf(),
    private readonly locals: readonly Local[] = [],
    /** Names whose meaning has just changed, and which are therefore worth using. */
    private readonly recent: readonly string[] = [],
    private readonly given = { names: 0 },
  ) {}

  /** The weight of a choice that belongs to a feature. */
  on(feature: Feature, weight: number): number {
    return this.features.has(feature) ? weight : 0;
  }

  oneOf<Result>(...options: Option<Result>[]): Result {
    return this.random.oneOf(...options);
  }

  fresh(prefix: string): string {
    return `${prefix}${++this.given.names}`;
  }

  binding(name: string, sort: Sort): Place {
    const locals = [...this.locals, { name, sort }];
    return new Place(this.random, this.features, this.scope, locals, this.recent, this.given);
  }

  /** Writes something in the scope of a new local name. */
  withLocal(prefix: string, sort: Sort, write: (name: string, inner: Place) => string): string {
    const name = this.fresh(prefix);
    return write(name, this.binding(name, sort));
  }

  seeing(shape: Shape): Place {
    const scope = shapeOf(this.scope, shape);
    const recent = allNames(shape).length > 0 ? allNames(shape) : this.recent;
    return new Place(this.random, this.features, scope, this.locals, recent, this.given);
  }

  /** 1 or 0, so that it can scale a weight. */
  has(sort: Sort): number {
    return Number(this.all(sort).length > 0);
  }

  local(sort: Sort): string {
    return this.random.pickLate(this.all(sort));
  }

  all(sort: Sort): string[] {
    return this.locals.filter((local) => local.sort === sort).map(({ name }) => name);
  }

  /** Mostly one that starts with a recent name. */
  favourite<Target>(references: readonly Reference<Target>[]): Reference<Target> {
    const recent = this.recentOf(references);
    return this.random.pick(recent.length > 0 && this.random.chance(0.8) ? recent : references);
  }

  recentOf<Target>(references: readonly Reference<Target>[]): Reference<Target>[] {
    return references.filter(({ path }) => this.recent.includes(path.split('.')[0]));
  }
}
