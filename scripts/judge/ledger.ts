// Adds up the findings into figures, each with the share that it needs.
import type { Figure } from '../ocaml/figure.ts';
import { SHARES, UNKNOWN_KINDS } from './check-bounds.ts';
import type { Control } from './controls.ts';
import { CLAIMS, type Evidence, type Finding } from './findings.ts';

const ACCEPTED = 'generated programs that OCaml accepts';
const ANALYSED = 'generated programs that cause no internal error';
const CONTROLLED = 'true and spoiled reports that are told apart';

/** A claim must always stand. The other shares keep the checks from passing for want of anything to compare. */
const NEEDED = new Map([
  ...[...Object.values(CLAIMS), ANALYSED, CONTROLLED].map((title) => [title, 1] as const),
  [ACCEPTED, 0.95],
  [SHARES.formula, 0.8],
  [SHARES.compared, 0.9],
  [SHARES.met, 0.4],
  ...UNKNOWN_KINDS.map((kind) => [SHARES.unknown(kind), 0.6] as const),
]);

export class Ledger {
  private readonly counts = new Map(
    [...NEEDED.keys()].map((title) => [title, { total: 0, misses: [] as string[] }]),
  );

  constructor(private readonly onFault: (fault: string) => void) {}

  addProgram(
    { name, behaviour }: Evidence,
    findings: readonly Finding[],
    complaints: readonly string[],
  ): void {
    const complaint = complaints.find((each) => each.includes(`${name}.ml`));
    this.add(ACCEPTED, behaviour.rejected && `${name}, ${behaviour.rejected}`);
    this.add(ANALYSED, complaint);
    for (const finding of findings)
      if ('claim' in finding)
        this.add(
          CLAIMS[finding.claim],
          finding.fault && `${name}, line ${finding.line}, ${finding.claim}: ${finding.fault}`,
        );
      else this.add(finding.title, finding.has ? undefined : `${name}, ${finding.label}`);
  }

  addControl({ title, claim }: Control, findings: readonly Finding[]): void {
    const faults = findings.filter((finding) => 'claim' in finding && finding.fault);
    const isRight = claim
      ? faults.length > 0 && faults.every((each) => each.claim === claim)
      : faults.length === 0;
    this.add(
      CONTROLLED,
      isRight ? undefined : `${title}: ${faults.map(({ fault }) => fault).join('; ') || 'no fault found'}`,
    );
  }

  figures(): Figure[] {
    return [...this.counts].map(([title, count]) => ({ title, ...count, needed: NEEDED.get(title)! }));
  }

  private add(title: string, miss: string | undefined): void {
    const count = this.counts.get(title)!;
    count.total++;
    if (!miss) return;
    count.misses.push(miss);
    if (NEEDED.get(title) === 1) this.onFault(miss);
  }
}
