// What the names of a file stand for. Definitions come in any order, and hide the primitives of the same name.
import { componentsOf } from '../core/components.ts';
import { didYouMean } from '../core/suggest.ts';
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import { PRIMITIVE_NAMES, primitiveNamed, type Primitive } from './primitives.ts';
import { namesIn, type Expr, type Name } from './syntax/tree.ts';

/** Its spans are absolute; those in its body are relative to the start of `span`. */
export interface FlDefinition {
  readonly kind: 'definition';
  readonly name: string;
  readonly nameSpan: Span;
  readonly span: Span;
  /** Missing if it does not parse. */
  readonly body?: Expr;
}

/** Where a definition stands among those that it uses. */
interface Place {
  readonly isRecursive: boolean;
  /** The longest chain of uses below it, in which a recursive group counts once. */
  readonly height: number;
}

/** Each suggestion compares with every name, and a file may be all unknown names. */
const MOST_SUGGESTIONS = 20;

export class Program {
  private readonly byName = new Map<string, FlDefinition>();
  private readonly suggestions = new Map<string, string | undefined>();
  private places?: Map<FlDefinition, Place>;

  /** Of several definitions of one name, the first counts. */
  constructor(definitions: readonly FlDefinition[]) {
    for (const each of definitions) if (!this.byName.has(each.name)) this.byName.set(each.name, each);
  }

  named(name: string): FlDefinition | undefined {
    return this.byName.get(name);
  }

  resolve({ name, isImplied }: Name): FlDefinition | Primitive | undefined {
    return (isImplied ? undefined : this.byName.get(name)) ?? primitiveNamed(name);
  }

  /** Then its name is a function in itself, and so may be used in its own body. Any other stands for its value. */
  isFunction({ body }: FlDefinition): boolean {
    if (body?.kind === 'name') return this.resolve(body)?.kind !== 'definition';
    return (
      body?.kind === 'apply' && body.callee.kind === 'name' && this.resolve(body.callee)?.kind === 'combining'
    );
  }

  isRecursive(definition: FlDefinition): boolean {
    return this.placeOf(definition).isRecursive;
  }

  heightOf(definition: FlDefinition): number {
    return this.placeOf(definition).height;
  }

  unknownNamesIn(expr: Expr): Problem[] {
    return namesIn(expr)
      .filter((each) => !this.resolve(each))
      .map(({ name, span }) => ({
        code: 'type',
        message: `\`${name}\` is neither defined nor a primitive.`,
        span,
        hint: this.suggestionFor(name),
      }));
  }

  usedBy(expr: Expr | undefined): FlDefinition[] {
    return (expr ? namesIn(expr) : [])
      .map((each) => this.resolve(each))
      .filter((each) => each?.kind === 'definition');
  }

  /** The definitions that it mentions, with those that they mention. */
  reachedFrom(expr: Expr | undefined): Set<FlDefinition> {
    const reached = new Set(this.usedBy(expr));
    for (const { body } of reached) for (const each of this.usedBy(body)) reached.add(each);
    return reached;
  }

  private suggestionFor(name: string): string | undefined {
    if (!this.suggestions.has(name) && this.suggestions.size < MOST_SUGGESTIONS)
      this.suggestions.set(name, didYouMean(name, [...this.byName.keys(), ...PRIMITIVE_NAMES]));
    return this.suggestions.get(name);
  }

  private placeOf(definition: FlDefinition): Place {
    // Nothing can use the second definition of a name.
    return (this.places ??= this.findPlaces()).get(definition) ?? { isRecursive: false, height: 0 };
  }

  private findPlaces(): Map<FlDefinition, Place> {
    const places = new Map<FlDefinition, Place>();
    for (const group of componentsOf([...this.byName.values()], ({ body }) => this.usedBy(body))) {
      const below = group.flatMap(({ body }) => this.usedBy(body)).map((each) => places.get(each));
      const height = below.reduce((most, place) => Math.max(most, place ? place.height + 1 : 0), 0);
      const place = { isRecursive: below.includes(undefined), height };
      for (const each of group) places.set(each, place);
    }
    return places;
  }
}
