// What to do when a worker dies. The next one gets the documents one at a time, and analyses each to its end before
// it gets another, so a second death shows which is to blame.

const PAUSES_MS = [0, 100, 200, 400, 800, 1600, 3200, 5000];
/** A worker that has lived this long has not died in a loop. */
const LONG_LIFE_MS = 60_000;
const MOST_FALSE_STARTS = 4;
/** Of deaths while a request about a document was being answered. */
const MOST_SUSPICIONS = 3;

export class Recovery {
  /** The document that the worker is proving itself on. */
  onTrial: string | undefined;
  /** Those that wait for their trial, the next one first. */
  private held: string[] = [];
  private readonly setAside = new Set<string>();
  private readonly suspicions = new Map<string, number>();
  private deaths = 0;
  private falseStarts = 0;

  /** The worker has died so often before it did anything that only an edit starts another. */
  get hasGivenUp(): boolean {
    return this.falseStarts >= MOST_FALSE_STARTS;
  }

  isHeld(uri: string): boolean {
    return this.held.includes(uri);
  }

  isSetAside(uri: string): boolean {
    return this.setAside.has(uri);
  }

  /** Gives the documents that are now set aside, and how long to wait for the next worker. */
  died(death: {
    lifeMs: number;
    hadStarted: boolean;
    open: readonly string[];
    askedAbout: ReadonlySet<string>;
  }): {
    culprits: string[];
    pauseMs: number;
  } {
    const { lifeMs, hadStarted, open, askedAbout } = death;
    this.falseStarts = hadStarted ? 0 : this.falseStarts + 1;
    this.deaths = lifeMs > LONG_LIFE_MS ? 1 : this.deaths + 1;
    const suspects = hadStarted && this.onTrial === undefined ? [...askedAbout] : [];
    for (const uri of suspects) this.suspicions.set(uri, (this.suspicions.get(uri) ?? 0) + 1);
    const culprits = open.filter(
      (uri) => uri === this.onTrial || this.suspicions.get(uri) === MOST_SUSPICIONS,
    );
    for (const uri of culprits) {
      this.suspicions.delete(uri);
      this.setAside.add(uri);
    }
    this.onTrial = undefined;
    this.held = open.filter((uri) => !this.setAside.has(uri));
    return { culprits, pauseMs: PAUSES_MS[Math.min(this.deaths, PAUSES_MS.length) - 1]! };
  }

  /** One that was set aside or on trial is tried again. */
  edited(uri: string): void {
    this.falseStarts = 0;
    this.suspicions.delete(uri);
    if (this.setAside.delete(uri) || uri === this.onTrial) this.held.push(uri);
    this.hurry(uri);
  }

  hurry(uri: string): void {
    if (this.isHeld(uri)) this.held = [uri, ...this.held.filter((each) => each !== uri)];
  }

  closed(uri: string): void {
    this.held = this.held.filter((each) => each !== uri);
    this.setAside.delete(uri);
    this.suspicions.delete(uri);
  }

  nextTrial(): string | undefined {
    return (this.onTrial = this.held.shift());
  }
}
