// An FL file as the editor and the command line see it. All its spans are absolute.
import { fileTooLarge, isTooLarge } from '../syntax/limits.ts';
import type { Problem } from '../text/problem.ts';
import { shiftSpan, type Span } from '../text/span.ts';
import { describeDefinition, describePrimitive } from './describe.ts';
import { inferArguments, type Arguments } from './infer.ts';
import { Program, type FlDefinition } from './program.ts';
import { parseDefinition, type ParsedDefinition } from './syntax/parser.ts';
import { splitDefinitions, withoutComments } from './syntax/scanner.ts';
import { namesIn, type Expr, type Name } from './syntax/tree.ts';

export type { FlDefinition } from './program.ts';

/** A name in a body. */
export interface FlOccurrence {
  readonly name: string;
  readonly span: Span;
  /** What it refers to, unless it is a primitive or unknown. */
  readonly definition?: FlDefinition;
  readonly isPrimitive: boolean;
  readonly within: FlDefinition;
  readonly label: Name;
}

/** Code stands in backticks in the lines. The title is code. */
export interface FlDescription {
  readonly span: Span;
  readonly title: string;
  readonly lines: readonly string[];
}

export class FlDocument {
  text = '';
  /** In source order, broken ones too. */
  definitions: readonly FlDefinition[] = [];
  occurrences: readonly FlOccurrence[] = [];
  problems: readonly Problem[] = [];
  program = new Program([]);
  private parsed = new Map<string, ParsedDefinition>();
  private readonly descriptions = new WeakMap<FlDefinition, string[]>();
  private readonly histories = new WeakMap<FlDefinition, Arguments>();

  constructor(text = '') {
    this.setText(text);
  }

  setText(text: string): void {
    const code = isTooLarge(text) ? '' : withoutComments(text);
    const parsed = new Map<string, ParsedDefinition>();
    const definitions: FlDefinition[] = [];
    const problems = isTooLarge(text) ? [fileTooLarge(text)] : [];
    for (const span of splitDefinitions(code)) {
      const own = code.slice(span.start, span.end);
      const item = this.parsed.get(own) ?? parseDefinition(own);
      parsed.set(own, item);
      if ('problem' in item) problems.push(shifted(item.problem, span));
      if (!item.name) continue;
      const nameSpan = shiftSpan(item.name.span, span.start);
      const body = 'expr' in item ? item.expr : undefined;
      definitions.push({ kind: 'definition', name: item.name.text, nameSpan, span, body });
    }
    Object.assign(this, { text, parsed, definitions, program: new Program(definitions) });
    this.occurrences = definitions.flatMap((each) => this.occurrencesIn(each));
    this.problems = [...problems, ...definitions.flatMap((each) => this.problemsWithNames(each))].sort(
      (one, other) => one.span.start - other.span.start,
    );
  }

  /** Types are inferred only here, on demand, and kept until the text changes. */
  describeAt(offset: number): FlDescription | undefined {
    const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
    const defined = this.definitions.find(({ nameSpan }) => holds(nameSpan));
    if (defined) return this.describe(defined, defined.nameSpan);
    const found = this.occurrences.find(({ span }) => holds(span));
    if (found?.definition) return this.describe(found.definition, found.span);
    if (!found?.isPrimitive) return undefined;
    const { name, span, label, within } = found;
    if (!this.histories.has(within)) this.histories.set(within, inferArguments(this.program, within));
    return { span, title: name, lines: describePrimitive(this.program, label, this.histories.get(within)!) };
  }

  /** The first problem in a definition that this one needs, or that the expression does. */
  obstacleTo(subject: FlDefinition | Expr): Problem | undefined {
    const needed =
      subject.kind === 'definition'
        ? [subject, ...this.program.reachedFrom(subject.body)]
        : [...this.program.reachedFrom(subject)];
    return this.problems.find(({ span: { start } }) =>
      needed.some(({ span }) => span.start <= start && start < span.end),
    );
  }

  private describe(definition: FlDefinition, span: Span): FlDescription {
    if (!this.descriptions.has(definition))
      this.descriptions.set(definition, describeDefinition(this.program, definition));
    return { span, title: `def ${definition.name}`, lines: this.descriptions.get(definition)! };
  }

  private occurrencesIn(within: FlDefinition): FlOccurrence[] {
    const written = (within.body ? namesIn(within.body) : []).filter(({ isImplied }) => !isImplied);
    return written.map((label) => {
      const meaning = this.program.resolve(label);
      const definition = meaning?.kind === 'definition' ? meaning : undefined;
      const span = shiftSpan(label.span, within.span.start);
      return { name: label.name, span, definition, isPrimitive: !!meaning && !definition, within, label };
    });
  }

  private problemsWithNames(definition: FlDefinition): Problem[] {
    const { name, nameSpan, span, body } = definition;
    const unknown = (body ? this.program.unknownNamesIn(body) : []).map((each) => shifted(each, span));
    const first = this.program.named(name)!;
    if (first === definition) return unknown;
    const related = [{ span: first.nameSpan, label: 'This is the definition that counts.' }];
    return [{ code: 'type', message: `\`${name}\` is defined twice.`, span: nameSpan, related }, ...unknown];
  }
}

function shifted(problem: Problem, { start }: Span): Problem {
  const { span, fix } = problem;
  const move = (piece: string | Span): string | Span =>
    typeof piece === 'string' ? piece : shiftSpan(piece, start);
  return {
    ...problem,
    span: shiftSpan(span, start),
    ...(fix && { fix: { ...fix, span: shiftSpan(fix.span, start), replacement: fix.replacement.map(move) } }),
  };
}
