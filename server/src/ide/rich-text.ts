/** Sentences in which names and formulas stand in backticks. No other character means anything. */
export type Prose = string;

export type Block =
  | { readonly kind: 'paragraph'; readonly lead?: string; readonly text: Prose }
  | { readonly kind: 'list'; readonly entries: readonly Prose[] }
  | { readonly kind: 'code'; readonly lines: readonly string[] };

/** The lead, if any, is shown in bold, and the text follows it directly. */
export function paragraph(text: Prose, lead?: string): Block {
  return { kind: 'paragraph', lead, text };
}

export function toMarkdown(blocks: readonly Block[]): string {
  return blocks.map(blockToMarkdown).join('\n\n');
}

export function toPlainText(blocks: readonly Block[]): string {
  return blocks.map(blockToPlainText).join('\n');
}

function blockToMarkdown(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return (block.lead ? `**${escape(block.lead)}**` : '') + proseToMarkdown(block.text);
    case 'list':
      return block.entries.map((entry) => `- ${proseToMarkdown(entry)}`).join('\n');
    case 'code': {
      const code = block.lines.join('\n');
      const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
      return `${fence}\n${code}\n${fence}`;
    }
  }
}

function blockToPlainText(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return (block.lead ?? '') + block.text;
    case 'list':
      return block.entries.map((entry) => `- ${entry}`).join('\n');
    case 'code':
      return block.lines.join('\n');
  }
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
