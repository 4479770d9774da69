import assert from 'node:assert/strict';
import type { FromWorker } from '../../src/lsp/messages.ts';
import { Scheduler } from '../../src/lsp/scheduler.ts';
import { interruptibly } from '../../src/text/interruption.ts';
import { Random } from '../property/random.ts';
import { readFixture } from '../support/fixtures.ts';

const SORTING = readFixture('corpus/sorting.ml');
const TEXT = `${SORTING}\nlet first l = List.hd l`;
const uri = 'untitled:sorting';

function opened() {
  const sent: FromWorker[] = [];
  const scheduler = new Scheduler((message) => message.kind !== 'progress' && sent.push(message));
  scheduler.receive({ kind: 'update', uri, revision: 1, dialect: 'ml', text: TEXT });
  const hover = (id: number, word: string) => {
    const start = TEXT.indexOf(word) + 1;
    scheduler.receive({ kind: 'ask', id, uri, question: { kind: 'hover', span: { start, end: start } } });
  };
  return { sent, scheduler, hover };
}

describe('work that is interrupted', () => {
  it('gives way to a later hover, whatever stands before that in the file', () => {
    const { sent, scheduler, hover } = opened();
    hover(1, 'merge_sort =');
    interruptibly(
      () => true,
      () => scheduler.step(),
    );
    hover(2, 'first l');
    while (scheduler.step());
    assert.deepEqual(
      sent.slice(0, 3).map((each) => ('id' in each ? each.id : each.kind)),
      [2, 1, 'analysed'],
    );
  });

  it('comes to the same results', () => {
    const random = new Random('interruptions');
    let interruptions = 0;
    const [troubled, calm] = [0.3, 0].map((chance) => {
      const { sent, scheduler, hover } = opened();
      hover(1, 'merge_sort =');
      scheduler.receive({ kind: 'ask', id: 2, uri, question: { kind: 'lenses' } });
      const isWanted = () => interruptions < 40 && random.chance(chance) && ++interruptions > 0;
      while (interruptibly(isWanted, () => scheduler.step()));
      return sent;
    });
    assert.ok(interruptions >= 10, `${interruptions}`);
    assert.deepEqual(troubled, calm);
  });
});
