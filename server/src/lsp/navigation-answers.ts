import { FlDocument } from '../fl/document.ts';
import { completionsAt } from '../ide/navigation/completion.ts';
import * as fl from '../ide/navigation/fl.ts';
import { foldsOf, outlineOf } from '../ide/navigation/outline.ts';
import { definitionAt, referencesAt } from '../ide/navigation/references.ts';
import { renameableAt, renameAt } from '../ide/navigation/rename.ts';
import type { DocumentView } from '../ide/view.ts';
import type { Document } from '../engine/document.ts';
import { Sources } from '../modules/sources.ts';
import type { Answer, NavigationQuestion } from './messages.ts';
import { ProjectFiles } from './neighbours.ts';

/** Brought up to date by a question, so that an edit costs them nothing. */
const kept = new WeakMap<Document, Sources>();

export function navigationAnswerOf(view: DocumentView, question: NavigationQuestion): Answer {
  const { document } = view;
  const { dialect, metric, home } = document;
  const { text } = question;
  const sources = kept.get(document) ?? new Sources(dialect);
  kept.set(document, sources);
  if (question.kind === 'outline') return outlineOf(sources.scan(text));
  if (question.kind === 'folds') return foldsOf(sources.scan(text), text);
  const file = { id: home.fileId ?? '', dialect, text };
  const subject = { file, sources, neighbours: new ProjectFiles(question.buffers) };
  switch (question.kind) {
    case 'definition':
      return definitionAt(subject, question.offset);
    case 'references':
      return referencesAt(subject, question.offset, question.withDefinitions);
    case 'renameable':
      return renameableAt(subject, question.offset);
    case 'rename':
      return renameAt(subject, question.offset, question.newName, metric);
    case 'completions':
      return completionsAt(subject, view, question.offset);
  }
}

export function flNavigationAnswerOf(newest: FlDocument, question: NavigationQuestion): Answer {
  const document = newest.text === question.text ? newest : new FlDocument(question.text);
  switch (question.kind) {
    case 'outline':
      return fl.flOutlineOf(document);
    case 'folds':
      return fl.flFoldsOf(document);
    case 'definition':
      return fl.flDefinitionAt(document, question.offset);
    case 'references':
      return fl.flReferencesAt(document, question.offset, question.withDefinitions);
    case 'renameable':
      return fl.flRenameableAt(document, question.offset);
    case 'rename':
      return fl.flRenameAt(document, question.offset, question.newName);
    case 'completions':
      return fl.flCompletionsAt(document, question.offset);
  }
}
