// Binding times are worked out when they are first shown: only marks can make a diagnostic of them.
import { Deferred } from '../core/deferred.ts';
import type { Binder, Group } from '../core/language.ts';
import type { StagingSummary } from '../staging/analyse.ts';
import { keptStages } from '../staging/kept.ts';
import type { DefinitionStaging, GroupStaging } from '../staging/report.ts';
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import { attempt } from '../core/fault.ts';

/** What one definition offers to the binding times of its users. */
export interface StagesOfValue {
  readonly stages: Stages;
  readonly index: number;
}

interface Outcome extends GroupStaging {
  readonly summaries: readonly StagingSummary[];
}

export function stagingSummaryOf(value: StagesOfValue | undefined): StagingSummary | undefined {
  return value?.stages.summaries[value.index];
}

/** Where the analysis fails, it has no definitions, and a problem says why. */
export class Stages implements GroupStaging {
  private readonly outcome: Deferred<Outcome>;

  /** `faults` gets any mistake of ours. */
  constructor(
    private readonly group: Group,
    private readonly usedAs: (name: string) => StagesOfValue | undefined,
    private readonly span: Span,
    private readonly faults: string[],
  ) {
    const needs = group.uses.map((name) => usedAs(name)?.stages.outcome);
    this.outcome = new Deferred(needs, () => this.analyse());
  }

  get definitions(): ReadonlyMap<Binder, DefinitionStaging> {
    return this.outcome.get().definitions;
  }

  get problems(): readonly Problem[] {
    return this.outcome.get().problems;
  }

  get summaries(): readonly StagingSummary[] {
    return this.outcome.get().summaries;
  }

  private analyse(): Outcome {
    const result = attempt(this.span, () =>
      keptStages(this.group, (name) => stagingSummaryOf(this.usedAs(name))),
    );
    if (!('problem' in result)) return { ...result.staging, summaries: result.summaries };
    if (result.fault) this.faults.push(result.fault);
    return { definitions: new Map(), problems: [result.problem], summaries: [] };
  }
}
