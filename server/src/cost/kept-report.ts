import type { Recomputed } from '../core/recomputed.ts';
import type { CostReport } from './report.ts';

/** What lenses and listings show of every definition. The systems behind the rest are too large to keep. */
export class KeptReport implements CostReport {
  readonly bound: CostReport['bound'];
  readonly order: CostReport['order'];
  readonly reason: CostReport['reason'];
  readonly assumes: CostReport['assumes'];
  readonly trusts: CostReport['trusts'];
  readonly caveats: CostReport['caveats'];
  readonly symbols: CostReport['symbols'];

  constructor(private readonly whole: Recomputed<CostReport>) {
    ({
      bound: this.bound,
      order: this.order,
      reason: this.reason,
      assumes: this.assumes,
      trusts: this.trusts,
      caveats: this.caveats,
      symbols: this.symbols,
    } = whole.get());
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
