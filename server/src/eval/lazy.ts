import { EXN } from '../core/data-types.ts';
import { ABSENT, unlistedConstructor } from '../core/tags.ts';
import { expected, Raised } from './raised.ts';
import { type Code, construct, type Frame, type Lazy, type Resumption, type Value } from './value.ts';

const UNDEFINED = construct(unlistedConstructor(EXN, 'CamlinternalLazy.Undefined', true), [
  construct(ABSENT, []),
]);

/** Forces the value in the slot `lazy`. The slot `unit` holds `()`. */
export function forceCode(lazy: number, unit: number, { slot, next }: Resumption): Code {
  const forced = (frame: Frame): Lazy => asLazy(frame[lazy] as Value);
  const answer: Code = { kind: 'compute', run: (frame) => resultOf(forced(frame)), slot, next };
  const settle = (state: Lazy['state']): Code => ({
    kind: 'compute',
    run: (frame) => Object.assign(forced(frame), { state, content: frame[slot] }),
    slot,
    next: answer,
  });
  const resume: Resumption = { slot, next: { kind: 'end-try', next: settle('returned') } };
  const start: Code = {
    kind: 'compute',
    run: (frame) => Object.assign(forced(frame), { state: 'running' }).content,
    slot,
    next: {
      kind: 'try',
      handler: { slot, next: settle('raised') },
      next: { kind: 'call', callee: slot, arguments: [unit], resume, isFree: true },
    },
  };
  return { kind: 'branch', test: (frame) => forced(frame).state === 'waiting', yes: start, no: answer };
}

function resultOf({ state, content }: Lazy): Value {
  if (state === 'returned') return content;
  throw new Raised(state === 'raised' ? content : UNDEFINED);
}

function asLazy(value: Value): Lazy {
  return typeof value === 'object' && value.kind === 'lazy' ? value : expected('a lazy value');
}
