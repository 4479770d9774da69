// Remembers a module's answers, and ends a question that leads back to itself, as when two files include each other.

let cyclesMet = 0;

/** An answer depends on where a cycle was entered if this has grown while it was found. */
export function countOfCycles(): number {
  return cyclesMet;
}

export class Answers {
  private readonly known = new Map<string, unknown>();
  private readonly asking = new Set<string>();

  to<Answer>(question: string, ask: () => Answer): Answer | undefined {
    if (this.known.has(question)) return this.known.get(question) as Answer;
    const before = cyclesMet;
    const answer = this.unlessCircular(question, ask);
    // An answer from inside a cycle depends on where that was entered.
    if (cyclesMet === before) this.known.set(question, answer);
    return answer;
  }

  unlessCircular<Answer>(question: string, ask: () => Answer): Answer | undefined {
    if (this.asking.has(question)) {
      cyclesMet++;
      return undefined;
    }
    this.asking.add(question);
    try {
      return ask();
    } finally {
      this.asking.delete(question);
    }
  }
}
