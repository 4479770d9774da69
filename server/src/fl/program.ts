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

/** Each suggestion compares with every name, and a file may be all unknown names. */
const MOST_SUGGESTIONS = 20;

export class Program {
  private readonly byName = new Map<string, FlDefinition>();
  private readonly suggestions = new Map<string, string | undefined>();
  private recursive?: Set<FlDefinition>;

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
    const used = ({ body }: FlDefinition): FlDefinition[] => this.usedBy(body);
    this.recursive ??= new Set(
      componentsOf([...this.byName.values()], used)
        .filter(([first, second]) => second !== undefined || used(first!).includes(first!))
        .flat(),
    );
    return this.recursive.has(definition);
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

  private usedBy(expr: Expr | undefined): FlDefinition[] {
    return (expr ? namesIn(expr) : [])
      .map((each) => this.resolve(each))
      .filter((each) => each?.kind === 'definition');
  }
}
