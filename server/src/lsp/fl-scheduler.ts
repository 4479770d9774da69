import { FlDocument } from '../fl/document.ts';
import { flDiagnosticsOf, flHoverAt } from '../ide/fl.ts';
import { describeFault } from '../core/fault.ts';
import { isNavigation } from './messages.ts';
import type { Answer, FromWorker, Question, Revision, ToWorker } from './messages.ts';
import { flNavigationAnswerOf } from './navigation-answers.ts';

/** The open FL documents. Each stands alone, so none is ever shown to a project. */
export class FlScheduler {
  /** One whose analysis threw has no document until its next edit. */
  private readonly documents = new Map<string, FlDocument | undefined>();
  private readonly unread = new Map<string, Revision<'fl'>>();
  private readonly questions = new Map<number, { uri: string; question: Question }>();

  constructor(private readonly send: (message: FromWorker) => void) {}

  get hasWork(): boolean {
    return this.unread.size + this.questions.size > 0;
  }

  update(revision: Revision<'fl'>): void {
    this.documents.set(revision.uri, this.documents.get(revision.uri));
    this.unread.set(revision.uri, revision);
  }

  /** Says whether the message was about an FL document. */
  takes(message: Exclude<ToWorker, { kind: 'update' }>): boolean {
    switch (message.kind) {
      case 'close':
        this.unread.delete(message.uri);
        return this.documents.delete(message.uri);
      case 'ask':
        if (this.documents.has(message.uri)) this.questions.set(message.id, message);
        return this.questions.has(message.id);
      case 'withdraw':
        return this.questions.delete(message.id);
      case 'metric':
      case 'look-at-disk':
        return false;
    }
  }

  /** Reads one new text, or else answers one question. */
  step(): void {
    const [revision] = this.unread.values();
    if (revision) return this.read(revision);
    const [asked] = this.questions;
    if (!asked) return;
    const [id, { uri, question }] = asked;
    this.questions.delete(id);
    const document = this.documents.get(uri);
    const answer = document && this.guarded(uri, () => answerOf(document, question));
    this.send({ kind: 'answer', id, answer });
  }

  private read({ uri, revision, text }: Revision<'fl'>): void {
    this.unread.delete(uri);
    const document = this.documents.get(uri) ?? new FlDocument();
    const diagnostics = this.guarded(uri, () => {
      document.setText(text);
      return flDiagnosticsOf(document);
    });
    this.documents.set(uri, diagnostics && document);
    this.send({ kind: 'analysed', uri, revision, diagnostics: diagnostics ?? [], again: false });
  }

  private guarded<Result>(uri: string, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.send({ kind: 'fault', details: `${uri}: ${describeFault(error)}` });
      return undefined;
    }
  }
}

function answerOf(document: FlDocument, question: Question): Answer {
  if (question.kind === 'hover') return flHoverAt(document, question.span.start);
  return isNavigation(question) ? flNavigationAnswerOf(document, question) : undefined;
}
