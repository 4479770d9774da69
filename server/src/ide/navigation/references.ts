import { tokenize, type Token } from '../../syntax/tokens.ts';
import { shiftSpan, type Span } from '../../text/span.ts';
import { holds, type Occurrence, type SourceFile, type Target } from './names.ts';
import { read, subjectOf, type Subject } from './read-file.ts';
import type { Reading } from './reading.ts';

export interface Place {
  readonly span: Span;
  /** Missing for the document that was asked about. */
  readonly file?: SourceFile;
}

/** A word, or else an operator. A cursor just after a name is still on it. */
const NAME = /[\p{L}\p{M}\d_']+|[!$%&*+\-./:<=>?@^|~#]+/gu;

export function definitionAt(subject: Subject, offset: number): Place[] {
  const target = occurrenceAt(subject, offset)?.target;
  return target?.file ? [placeOf(subject, target.file, target.span)] : [];
}

/** In this file, in the one that defines the name, and in those that use that one. */
export function referencesAt(subject: Subject, offset: number, withDefinitions: boolean): Place[] {
  const target = occurrenceAt(subject, offset)?.target;
  if (!target) return [];
  const { file, neighbours } = subject;
  const home = target.isLocal ? undefined : target.file;
  const others = home
    ? [home, neighbours.interfaceOf(home.id) ?? [], neighbours.usersOf(home.id)].flat()
    : [];
  const readings = [
    readAbout(subject, target, [target.name]),
    ...others
      .filter(({ id }, index) => others.findIndex((each) => each.id === id) === index)
      .filter(({ id, text }) => id !== file.id && text.includes(target.name))
      .map((other) => readAbout(subjectOf(other, neighbours), target, [target.name])),
  ];
  const group = tiedTo(
    target,
    readings.flatMap(({ ties }) => ties),
  );
  return readings.flatMap((reading) =>
    reading.occurrences
      .filter(
        ({ target, role }) => target && group.has(target.key) && (withDefinitions || role !== 'definition'),
      )
      .sort((one, other) => one.span.start - other.span.start)
      .map(({ span }) => placeOf(subject, reading.file, span)),
  );
}

/** Of the two in `{ x }`, the variable. */
export function occurrenceAt(subject: Subject, offset: number): Occurrence | undefined {
  const { file } = subject;
  const from = Math.max(0, offset - 500);
  const names = [...file.text.slice(from, offset + 500).matchAll(NAME)]
    .filter(({ 0: name, index }) => holds({ start: index, end: index + name.length }, offset - from))
    .map(([name]) => name);
  const { occurrences } = read(subject, { names, reads: (_source, span) => holds(span, offset) });
  const rank = ({ name, space }: Occurrence): number =>
    (/^[\p{L}_]/u.test(name) ? 0 : 2) + (space === 'fields' ? 1 : 0);
  return occurrences
    .filter(({ span }) => holds(span, offset))
    .sort((one, other) => rank(one) - rank(other))[0];
}

/** Reads all that can bear on the definition, if it had any of these names. */
export function readAbout(
  subject: Subject,
  target: Target,
  names: readonly string[],
  also?: RegExp,
): Reading {
  return read(subject, {
    names,
    home: target.isLocal ? undefined : target.file?.id,
    reads({ kind, text }, span) {
      if (target.isLocal) return holds(span, target.item.start) || (also?.test(text) ?? false);
      return (
        kind === 'module' ||
        text.includes('module') ||
        names.some((name) => text.includes(name)) ||
        (also?.test(text) ?? false)
      );
    },
  });
}

/** It and all that must have the same name, by their keys. */
export function tiedTo(target: Target, ties: Reading['ties']): Map<string, Target> {
  const group = new Map([[target.key, target]]);
  const namesakes = ties.filter(([{ name }]) => name === target.name);
  for (const key of group.keys())
    for (const pair of namesakes)
      if (pair.some((each) => each.key === key)) for (const each of pair) group.set(each.key, each);
  return group;
}

export function tokensIn({ text, dialect }: SourceFile, { start, end }: Span): Token[] {
  return tokenize(text.slice(start, end), dialect).map((token) => ({ ...token, ...shiftSpan(token, start) }));
}

function placeOf(subject: Subject, file: SourceFile, { start, end }: Span): Place {
  return { span: { start, end }, ...(file.id !== subject.file.id && { file }) };
}
