// A summary in words. It is spelt out when it is first read, and holds none of the systems that it came from.
import { variablesOf } from '../algebra/poly.ts';
import type { Poly, Variable } from '../algebra/poly.ts';
import { freeOfCharge } from '../algebra/work.ts';
import { Symbols } from './describe/symbols.ts';
import type { ArgumentSize, Formula, ReportedUnknown } from './report.ts';
import { freshVariables } from './sizes/quantity.ts';
import type { Subject } from './subjects.ts';
import { isClosed, limitIn, standingOf } from './summary/summary.ts';
import type { Limit, Standing, Summary } from './summary/summary.ts';
import { TOO_MUCH } from './unknowns/costs.ts';
import { variableFor } from './unknowns/unknown.ts';

export const OMEGA: Formula = { plain: 'omega', pretty: 'ω' };

const MOST_NAMED = 3;
const LONGEST_LABEL = 56;

interface Reading {
  /** The sizes of the subject's input. */
  readonly variables: readonly Variable[];
  readonly limit: Limit | undefined;
  readonly names: Symbols;
  order?: Formula;
}

export class Statement {
  private known: Reading | undefined;
  private knownLabel: string | undefined;

  constructor(
    protected readonly subject: Subject,
    readonly summary: Summary,
  ) {}

  get standing(): Standing {
    return standingOf(this.summary);
  }

  get names(): Symbols {
    return this.reading.names;
  }

  get bound(): Formula {
    const { limit, names } = this.reading;
    return limit ? names.formula(limit.formula) : OMEGA;
  }

  get order(): Formula {
    return orderIn(this.reading);
  }

  get ownOrder(): Formula {
    const { limit, names } = this.reading;
    if (this.standing !== 'partial') return this.order;
    return isClosed(this.summary) ? names.order(limit!.formula) : OMEGA;
  }

  /** Every function of a file has a lens with this, so the names behind it are not kept. */
  get label(): string {
    return (this.knownLabel ??= labelOf(this.known ?? this.read(), this.summary.unknowns.length));
  }

  get reason(): string | undefined {
    const { cost, unknowns } = this.summary;
    const first =
      unknowns.find(({ unknown }) => unknown.alarm) ??
      unknowns.find(({ unknown }) => unknown.kind !== 'unseen');
    return cost ? first && this.unknowns[unknowns.indexOf(first)]!.reason : `It ${TOO_MUCH}.`;
  }

  get unknowns(): ReportedUnknown[] {
    return this.summary.unknowns.map(({ unknown, route }) => {
      const { kind, name, isPerUse } = unknown;
      const isOwnFault =
        kind !== 'callee' ||
        (unknown.reason.includes(`\`${name}\``) && route.through.length === 0) ||
        unknown.reason.startsWith(`\`${name}\``);
      const reason = isOwnFault ? unknown.reason : `\`${name}\` has no settled bound: ${unknown.reason}`;
      const symbol = this.names.sizes.get(variableFor(unknown))!;
      return { kind, isPerUse, symbol, reason: `${reason[0]!.toUpperCase()}${reason.slice(1)}.`, route };
    });
  }

  get trusts(): string[] {
    return [...new Set(this.summary.trusts.filter(({ note }) => !note).map(({ name }) => name))];
  }

  get caveats(): string[] {
    const noted = this.summary.trusts.filter(({ note }) => note);
    return [...new Set(noted.map(({ name, note }) => `the cost of \`${name}\` is ${note}, not worst-case`))];
  }

  get assumes(): Formula[] {
    return this.reading.limit?.assumes.map((fact) => this.names.comparison(fact)) ?? [];
  }

  get symbols(): ArgumentSize[] {
    const { limit } = this.reading;
    return this.symbolsIn(limit ? [limit.formula, ...limit.assumes] : []);
  }

  protected symbolsIn(polys: readonly Poly[]): ArgumentSize[] {
    const used = variablesOf(polys);
    return [...this.names.sizes].filter(([variable]) => used.has(variable)).map(([, symbol]) => symbol);
  }

  protected get reading(): Reading {
    return (this.known ??= this.read());
  }

  private read(): Reading {
    return freeOfCharge(() => {
      const { inputs, input } = this.subject;
      const { cost, unknowns } = this.summary;
      const variables = freshVariables(input);
      const names = new Symbols(inputs, input, variables);
      const limit = cost && limitIn(cost, variables);
      if (limit)
        names.share(
          limit.formula,
          unknowns.map(({ unknown }) => variableFor(unknown)),
        );
      return { variables, limit, names };
    });
  }
}

function orderIn(reading: Reading): Formula {
  const { limit, names } = reading;
  return (reading.order ??= limit ? names.order(limit.formula, 'named') : OMEGA);
}

function labelOf(reading: Reading, unknowns: number): string {
  const { limit, names } = reading;
  if (!limit) return OMEGA.pretty;
  const named = unknowns <= MOST_NAMED ? orderIn(reading).pretty : undefined;
  if (named && (unknowns < 2 || named.length <= LONGEST_LABEL)) return named;
  return `${names.order(limit.formula, 'folded').pretty} with ${unknowns} unknowns`;
}
