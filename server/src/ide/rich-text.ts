/** Sentences in which names and formulas stand in backticks. No other character means anything. */
export type Prose = string;

export type Block =
  | { readonly kind: 'paragraph'; readonly lead?: string; readonly text: Prose }
  | { readonly kind: 'list'; readonly entries: readonly Prose[] }
  | { readonly kind: 'chain'; readonly steps: readonly Step[] }
  | { readonly kind: 'code'; readonly lines: readonly string[] };

/** A sentence about a place in the document in view, if it still has one. */
export interface Step {
  readonly text: Prose;
  readonly offset?: number;
}

/** The document in view. Its lines and characters count from 0. */
export interface Source {
  readonly uri: string;
  positionAt(offset: number): { readonly line: number; readonly character: number };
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
        .map(({ text, offset }) => {
          const link = source && offset !== undefined ? ` · ${linkTo(source, offset)}` : '';
          return `- ${proseToMarkdown(text)}${link}`;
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
        .map(({ text, offset }) => {
          const line = source && offset !== undefined ? ` · line ${source.positionAt(offset).line + 1}` : '';
          return `- ${text}${line}`;
        })
        .join('\n');
    case 'code':
      return block.lines.join('\n');
  }
}

function linkTo(source: Source, offset: number): string {
  const { line, character } = source.positionAt(offset);
  // Clients differ in what they encode, so `%` stays, and whatever Markdown could read goes.
  const target = source.uri.replace(/#[^]*/, '').replace(/[^\w%:/.~@?=+,;-]+/g, percentEncoded);
  return `[line ${line + 1}](${target}#L${line + 1},${character + 1})`;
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
