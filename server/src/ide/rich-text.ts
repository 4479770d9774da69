/** Sentences in which names and formulas stand in backticks. No other character means anything. */
export type Prose = string;

export type Block =
  | { readonly kind: 'paragraph'; readonly lead?: string; readonly text: Prose }
  | { readonly kind: 'list'; readonly entries: readonly Prose[] }
  | { readonly kind: 'chain'; readonly steps: readonly Step[] }
  | { readonly kind: 'code'; readonly lines: readonly string[] };

/** A sentence about a place in the document in view, if it still has one, or in another file. */
export interface Step {
  readonly text: Prose;
  readonly offset?: number;
  readonly elsewhere?: Position & { readonly fileId: string };
}

/** Both count from 0. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** The document in view. */
export interface Source {
  readonly uri: string;
  positionAt(offset: number): Position;
  uriOf?(fileId: string): string;
}

/** The lead, if any, is shown in bold, and the text follows it directly. */
export function paragraph(text: Prose, lead?: string): Block {
  return { kind: 'paragraph', lead, text };
}

/** As in "a, b and c". */
export function listed(parts: readonly Prose[]): Prose {
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts.join('');
}

export function toMarkdown(blocks: readonly Block[], source?: Source): string {
  return blocks.map((block) => blockToMarkdown(block, source)).join('\n\n');
}

export function toPlainText(blocks: readonly Block[], source?: Source): string {
  return blocks.map((block) => blockToPlainText(block, source)).join('\n');
}

function blockToMarkdown(block: Block, source: Source | undefined): string {
  switch (block.kind) {
    case 'paragraph':
      return (block.lead ? `**${escape(block.lead)}**` : '') + proseToMarkdown(block.text);
    case 'list':
      return block.entries.map((entry) => `- ${proseToMarkdown(entry)}`).join('\n');
    case 'chain':
      return block.steps
        .map((step) => {
          const place = source && placeOf(step, source);
          return `- ${proseToMarkdown(step.text)}${place ? ` · ${linkTo(place)}` : ''}`;
        })
        .join('\n');
    case 'code': {
      const code = block.lines.join('\n');
      const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
      return `${fence}\n${code}\n${fence}`;
    }
  }
}

function blockToPlainText(block: Block, source: Source | undefined): string {
  switch (block.kind) {
    case 'paragraph':
      return (block.lead ?? '') + block.text;
    case 'list':
      return block.entries.map((entry) => `- ${entry}`).join('\n');
    case 'chain':
      return block.steps
        .map((step) => {
          const place = source && placeOf(step, source);
          return `- ${step.text}${place ? ` · ${place.words}` : ''}`;
        })
        .join('\n');
    case 'code':
      return block.lines.join('\n');
  }
}

interface Place extends Position {
  readonly words: string;
  readonly uri: string | undefined;
}

function placeOf({ offset, elsewhere }: Step, source: Source): Place | undefined {
  if (elsewhere) {
    const { fileId, line } = elsewhere;
    return {
      ...elsewhere,
      uri: source.uriOf?.(fileId),
      words: `${fileId.split(/[\\/]/).at(-1)}, line ${line + 1}`,
    };
  }
  const position = offset === undefined ? undefined : source.positionAt(offset);
  return position && { ...position, uri: source.uri, words: `line ${position.line + 1}` };
}

function linkTo({ uri, line, character, words }: Place): string {
  const text = escape(words.replace(/\s/g, ' '));
  // Clients differ in what they encode, so `%` stays, and whatever Markdown could read goes.
  const target = uri?.replace(/#[^]*/, '').replace(/[^\w%:/.~@?=+,;-]+/g, percentEncoded);
  return target === undefined ? text : `[${text}](${target}#L${line + 1},${character + 1})`;
}

function percentEncoded(text: string): string {
  const bytes = [...new TextEncoder().encode(text)];
  return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

function proseToMarkdown(prose: Prose): string {
  // Two code spans that touch would read as one with a doubled backtick, and so let their contents out.
  return prose
    .replace(/\s*[\r\n]\s*/g, ' ')
    .split(/(`[^`]+`)(?!`)/)
    .map((part, index) => (index % 2 === 1 ? part : escape(part)))
    .join('');
}

/** Inline markup anywhere, and what would open a block at the start. */
function escape(text: string): string {
  return text.replace(/[\\`*_[\]<>&~$]|^[#+-]|(?<=^\d+)[.)]/g, '\\$&');
}
