import type { Recomputed } from '../core/recomputed.ts';
import type { Solution } from './solution.ts';
import type { CostReport } from './report.ts';
import type { Statement } from './statement.ts';

/** What lenses and listings show of every definition. The systems behind the rest are too large to keep. */
export class KeptReport implements CostReport {
  readonly reason: CostReport['reason'];
  readonly trusts: CostReport['trusts'];
  readonly caveats: CostReport['caveats'];
  private readonly statement: Statement;

  constructor(
    { reason, trusts, caveats, statement }: Solution,
    private readonly whole: Recomputed<CostReport>,
  ) {
    this.reason = reason;
    this.trusts = trusts;
    this.caveats = caveats;
    this.statement = statement;
  }

  get bound(): CostReport['bound'] {
    return this.statement.bound;
  }

  get order(): CostReport['order'] {
    return this.statement.order;
  }

  get assumes(): CostReport['assumes'] {
    return this.statement.assumes;
  }

  get symbols(): CostReport['symbols'] {
    return this.statement.symbols;
  }

  get resultSize(): CostReport['resultSize'] {
    return this.whole.get().resultSize;
  }

  get stackGrowth(): CostReport['stackGrowth'] {
    return this.whole.get().stackGrowth;
  }

  get leadingCall(): CostReport['leadingCall'] {
    return this.whole.get().leadingCall;
  }

  get sizedType(): string {
    return this.whole.get().sizedType;
  }

  get recurrences(): CostReport['recurrences'] {
    return this.whole.get().recurrences;
  }

  get exact(): CostReport['exact'] {
    return this.whole.get().exact;
  }
}
