import type { Span } from './span.ts';

export type ProblemCode =
  | 'syntax'
  | 'type'
  | 'unbounded'
  | 'over-budget'
  | 'unproved'
  | 'binding-time'
  | 'slow-pattern'
  | 'always-raises'
  | 'unreachable'
  | 'unsupported'
  | 'limit'
  | 'project';

/** What an analysis has to tell the user. How loudly is for `ide/` to decide. */
export interface Problem {
  readonly code: ProblemCode;
  /** A plain sentence in the user's own names, which stand in backticks. */
  readonly message: string;
  readonly span: Span;
  /** The likely intent, or what to do. */
  readonly hint?: string;
  /** A rewrite that is surely equivalent. Each replacement is made of new text and of pieces of the old. */
  readonly fix?: {
    readonly title: string;
    readonly span: Span;
    readonly replacement: readonly (string | Span)[];
    /** The values and constructors that it reads or writes as the standard ones. The engine drops it if one is not. */
    readonly standard?: readonly string[];
  };
  readonly related?: readonly { readonly span: Span; readonly label: string }[];
}

type Wording = Pick<Problem, 'message' | 'hint'>;

export function messageWithHint({ message, hint }: Wording): string {
  return hint ? `${message}\n${hint}` : message;
}

/** The same on one line. */
export function sentencesOf({ message, hint }: Wording): string {
  return hint ? `${message} ${hint}` : message;
}
