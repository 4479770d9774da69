// How a lowering rule learns a type: it asks, inference answers, and the item is lowered again.
import type { Dialect } from '../syntax/surface.ts';
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import type { DataType, Type } from './data-types.ts';
import type { Binder, Expr, Group, Pattern } from './language.ts';
import { Rejection } from './rejection.ts';

export interface UntypedGroup extends Group {
  readonly inquiry?: Inquiry;
}

export type Typed = Binder | Expr | Pattern;

/** By the place in the text that asked. The ids of their variables mean nothing to lowering. */
export type Answers = ReadonlyMap<string, Type>;

export interface Question {
  readonly place: string;
  readonly node: Typed;
  /** Whether the rule would do otherwise if it knew this type, which is never a mere variable. */
  readonly matters: (type: Type) => boolean;
}

/** One rule's question about one place. */
export interface Topic {
  /** What an earlier round has found. */
  readonly answer: Type | undefined;
  /** Asks for the type of `node`, which must go into the group as it is, and not as a copy. */
  ask<Node extends Typed>(node: Node, matters: Question['matters']): Node;
}

/** What one lowering of an item was told, and what it wants to know. */
export class Inquiry {
  readonly questions: Question[] = [];
  /** The first thing that did not fit, which is the user's mistake unless an answer mends it. */
  misfit: Problem | undefined;
  /** Records that were chosen over a namesake with a mutable field. To mistake that one for them would hide its writes. */
  readonly risky = new Set<DataType>();
  private readonly visits = new Map<string, number>();

  constructor(
    readonly dialect: Dialect,
    readonly answers: Answers = new Map(),
    /** The same item, lowered with these answers. */
    readonly lowerAgain?: (answers: Answers) => UntypedGroup | undefined,
  ) {}

  /** Text that is lowered more than once, as in a functor, has a new topic each time. */
  about({ start, end }: Span, name = ''): Topic {
    const written = `${start}:${end} ${name}`;
    const visit = this.visits.get(written) ?? 0;
    this.visits.set(written, visit + 1);
    const place = `${written} ${visit}`;
    return {
      answer: this.answers.size === 0 ? undefined : this.answers.get(place),
      ask: (node, matters) => {
        this.questions.push({ place, node, matters });
        return node;
      },
    };
  }

  /** For what may be valid OCaml after all. The rule goes on with something safe, and only .atm reports it. */
  doubt({ problem }: Rejection): void {
    this.misfit ??= problem;
  }

  /** Runs a check whose rejection is only a doubt. */
  attempt(check: () => void): void {
    try {
      check();
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      this.doubt(error);
    }
  }

  /** A doubt that no answer can mend, so .atm stops there. */
  tolerate(rejection: Rejection): void {
    if (this.dialect === 'atm') throw rejection;
  }
}
