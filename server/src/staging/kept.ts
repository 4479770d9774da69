import type { Binder, Expr, Group } from '../core/language.ts';
import { Recomputed } from '../core/recomputed.ts';
import { analyseStages, type StagingResult } from './analyse.ts';
import type { SummaryOf } from './generate.ts';
import type { DefinitionStaging } from './report.ts';

/** As `analyseStages`, but the solution is not held on to: it is many times the size of the code. */
export function keptStages(group: Group, summaryOf: SummaryOf): StagingResult {
  const whole = new Recomputed(() => analyseStages(group, summaryOf));
  const { staging, summaries } = whole.get();
  const definitions = new Map<Binder, DefinitionStaging>();
  for (const [binder, { marked }] of staging.definitions)
    definitions.set(binder, new KeptStaging(whole, binder, marked));
  return { staging: { definitions, problems: staging.problems }, summaries };
}

class KeptStaging implements DefinitionStaging {
  constructor(
    private readonly whole: Recomputed<StagingResult>,
    private readonly binder: Binder,
    readonly marked: boolean,
  ) {}

  get parameters(): DefinitionStaging['parameters'] {
    return this.own().parameters;
  }

  get result(): DefinitionStaging['result'] {
    return this.own().result;
  }

  get binders(): DefinitionStaging['binders'] {
    return this.own().binders;
  }

  get dynamicOperators(): DefinitionStaging['dynamicOperators'] {
    return this.own().dynamicOperators;
  }

  get lifts(): DefinitionStaging['lifts'] {
    return this.own().lifts;
  }

  timeOf(expr: Expr): ReturnType<DefinitionStaging['timeOf']> {
    return this.own().timeOf(expr);
  }

  private own(): DefinitionStaging {
    return this.whole.get().staging.definitions.get(this.binder)!;
  }
}
