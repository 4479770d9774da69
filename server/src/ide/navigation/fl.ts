// Navigation in FL, where all definitions see each other and there are no locals.
import { FlDocument, type FlDefinition } from '../../fl/document.ts';
import { PRIMITIVE_NAMES, primitiveNamed } from '../../fl/primitives.ts';
import { NAME, withoutComments } from '../../fl/syntax/scanner.ts';
import type { Span } from '../../text/span.ts';
import { startsLike, type Completion, type Completions } from './completion.ts';
import { holds } from './names.ts';
import type { Fold, Heading } from './outline.ts';
import type { Place } from './references.ts';
import { replaced, type Replacement } from './rename-edits.ts';
import type { Refusal } from './rename.ts';

const WORDS = new RegExp(NAME.source, 'gu');
const KEYWORDS = ['def', 'true', 'false'];

export function flDefinitionAt(document: FlDocument, offset: number): Place[] {
  const definition = nameAt(document, offset)?.definition;
  return definition ? [{ span: definition.nameSpan }] : [];
}

export function flReferencesAt(document: FlDocument, offset: number, withDefinition: boolean): Place[] {
  const found = nameAt(document, offset);
  if (!found) return [];
  const { name, definition } = found;
  const uses = document.occurrences.filter((each) => each.name === name && each.definition === definition);
  const spans = [
    ...(withDefinition && definition ? [definition.nameSpan] : []),
    ...uses.map(({ span }) => span),
  ];
  return spans.sort((one, other) => one.start - other.start).map((span) => ({ span }));
}

export function flRenameableAt(document: FlDocument, offset: number): Span | Refusal {
  const found = nameAt(document, offset);
  if (!found) return { refusal: 'There is no name here, or its definition has a syntax error.' };
  const { name, definition, span } = found;
  const refuse = (why: string): Refusal => ({ refusal: `\`${name}\` cannot be renamed: ${why}.` });
  if (!definition) return refuse(primitiveNamed(name) ? 'it is a primitive' : 'it is not defined');
  if (document.definitions.filter((each) => each.name === name).length > 1)
    return refuse('it is defined twice');
  const broken = brokenUserOf(document, name);
  return broken ? refuse(`\`${broken.name}\` has a syntax error, and may use it`) : span;
}

export function flRenameAt(document: FlDocument, offset: number, newName: string): Replacement[] | Refusal {
  const span = flRenameableAt(document, offset);
  if ('refusal' in span) return span;
  const name = document.text.slice(span.start, span.end);
  if (newName === name) return [];
  const refuse = (why: string): Refusal => ({ refusal: `\`${name}\` cannot become \`${newName}\`: ${why}.` });
  if (NAME.exec(newName)?.[0] !== newName) return refuse('that is not one name');
  if ([...KEYWORDS, 'o'].includes(newName)) return refuse('that is a keyword');
  if (document.program.named(newName)) return refuse('that is defined already');
  if (document.occurrences.some((each) => each.name === newName) || brokenUserOf(document, newName))
    return refuse(`the uses of \`${newName}\` would then mean this definition`);
  const replacements = flReferencesAt(document, offset, true).map(({ span }) => ({ span, text: newName }));
  const after = new FlDocument(replaced(document.text, replacements));
  const isAlike =
    after.occurrences.length === document.occurrences.length &&
    after.problems.length === document.problems.length;
  return isAlike ? replacements : refuse('the code around it would be read differently');
}

export function flCompletionsAt({ text, definitions }: FlDocument, offset: number): Completions {
  const typed = /[\p{L}\d_'?]*$/u.exec(text.slice(Math.max(0, offset - 200), offset))?.[0] ?? '';
  const span = { start: offset - typed.length, end: offset };
  const code = withoutComments(`${text.slice(0, offset)}x${text.slice(offset)}`);
  const line = code.slice(code.lastIndexOf('\n', offset) + 1, offset);
  const isInText = code[offset] !== 'x' || line.replace(/"(?:\\.|[^"\\])*"|'"/g, '').includes('"');
  const all: Completion[] = [
    ...KEYWORDS.map((label) => ({ label, kind: 'keyword' as const })),
    ...PRIMITIVE_NAMES.filter((name) => NAME.test(name)).map((label) => ({
      label,
      kind: 'function' as const,
      detail: 'primitive',
    })),
    ...definitions
      .filter(({ nameSpan }) => !holds(nameSpan, offset))
      .map(({ name }) => ({ label: name, kind: 'function' as const })),
  ];
  const distinct = [...new Map(all.map((each) => [each.label, each])).values()].reverse();
  return {
    span,
    items: isInText ? [] : distinct.filter(({ label }) => startsLike(label, typed)),
    isIncomplete: false,
  };
}

export function flOutlineOf({ definitions }: FlDocument): Heading[] {
  return definitions.map(({ name, span, nameSpan }) => ({
    name,
    kind: 'function',
    span,
    nameSpan,
    children: [],
  }));
}

export function flFoldsOf({ definitions, text }: FlDocument): Fold[] {
  const comments = [...withoutComments(text).matchAll(/\s{2,}/g)].flatMap(({ 0: blank, index }): Fold[] => {
    const gap = text.slice(index, index + blank.length);
    const [start, end] = [index + gap.length - gap.trimStart().length, index + gap.trimEnd().length];
    return start < end ? [{ start, end, isComment: true }] : [];
  });
  return [...definitions.map(({ span }) => span), ...comments];
}

function nameAt(
  document: FlDocument,
  offset: number,
): { name: string; span: Span; definition?: FlDefinition } | undefined {
  const definition = document.definitions.find(({ nameSpan }) => holds(nameSpan, offset));
  if (definition) return { name: definition.name, span: definition.nameSpan, definition };
  const here = document.occurrences.filter(({ span }) => holds(span, offset));
  return here.find((each) => each.definition) ?? here[0];
}

function brokenUserOf({ definitions, text }: FlDocument, name: string): FlDefinition | undefined {
  return definitions.find(
    ({ body, span, nameSpan }) =>
      !body && withoutComments(text.slice(nameSpan.end, span.end)).match(WORDS)?.includes(name),
  );
}
