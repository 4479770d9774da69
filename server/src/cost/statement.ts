// A bound in words. It is spelt out when it is first read, and holds none of the systems that it came from.
import { variablesOf } from '../algebra/poly.ts';
import type { Poly, Variable } from '../algebra/poly.ts';
import { Symbols } from './describe/symbols.ts';
import type { ArgumentSize, Formula, Limit } from './report.ts';
import type { Subject } from './subjects.ts';

export const OMEGA: Formula = { plain: 'omega', pretty: 'ω' };

export class Statement {
  private knownNames: Symbols | undefined;
  private knownOrder: Formula | undefined;

  /** `variables` are the sizes of the subject's input. Without a `cost` there is no bound. */
  constructor(
    private readonly subject: Pick<Subject, 'inputs' | 'input'>,
    private readonly variables: readonly Variable[],
    private readonly cost: Limit | undefined,
  ) {}

  get names(): Symbols {
    return (this.knownNames ??= this.newNames());
  }

  get bound(): Formula {
    return this.cost ? this.names.formula(this.cost.formula) : OMEGA;
  }

  /** Every function of a file has a lens with this, so the names behind it are not kept. */
  get order(): Formula {
    return (this.knownOrder ??= this.cost
      ? (this.knownNames ?? this.newNames()).order(this.cost.formula)
      : OMEGA);
  }

  get assumes(): Formula[] {
    return this.cost?.assumes.map((fact) => this.names.comparison(fact)) ?? [];
  }

  get symbols(): ArgumentSize[] {
    return this.symbolsIn(this.cost ? [this.cost.formula, ...this.cost.assumes] : []);
  }

  symbolsIn(polys: readonly Poly[]): ArgumentSize[] {
    const used = variablesOf(polys);
    return [...this.names.sizes].filter(([variable]) => used.has(variable)).map(([, symbol]) => symbol);
  }

  private newNames(): Symbols {
    const names = new Symbols(this.subject.inputs, this.subject.input, this.variables);
    if (this.cost) names.share(this.cost.formula);
    return names;
  }
}
