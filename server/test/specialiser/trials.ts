// A generated program, a division of one function's arguments, and some values for the dynamic ones.
import type { Type } from '../../src/core/data-types.ts';
import { arrowsOf } from '../../src/core/type-terms.ts';
import { printValue } from '../../src/eval/print.ts';
import { LIBRARY_SOURCE } from '../property/generate/library.ts';
import { generateProgram } from '../property/generate/program.ts';
import { Inputs } from '../property/inputs.ts';
import { Random } from '../property/random.ts';
import { effectfulArguments, effectfulProgram } from './effectful.ts';
import { documentOf, type Fixture } from './support.ts';

export interface Generated {
  readonly source: string;
  /** Its last function, a division of that one's parameters, and a source of arguments for it. */
  readonly name: string;
  readonly isStatic: readonly boolean[];
  readonly args: () => string[];
}

export function effectfulTrial(index: number): Fixture {
  return divided(`effects ${index}`, effectfulProgramOf(index));
}

export function recursiveTrial(index: number): Fixture {
  return divided(`recursion ${index}`, recursiveProgramOf(index));
}

export function effectfulProgramOf(index: number): Generated {
  const random = new Random(`effects ${index}`);
  const isStatic = random.several(4, 4, () => random.chance(0.55));
  return {
    source: effectfulProgram(random, isStatic),
    name: 'main',
    isStatic,
    args: () => effectfulArguments(random),
  };
}

export function recursiveProgramOf(index: number): Generated {
  const random = new Random(`recursion ${index}`);
  for (;;) {
    const source = withLibrary(generateProgram(random).source);
    const { binders, types } = documentOf(source).items.at(-1)!.analysis;
    const arrows = types ? arrowsOf(types.ofBinder(binders[0]!)) : [];
    if (arrows.length === 0) continue;
    const isStatic = arrows.map(() => random.chance(0.5));
    return {
      source,
      name: binders[0]!.name,
      isStatic,
      args: () => arrows.map(({ from }) => argumentOf(from, random)),
    };
  }
}

/** Only the definitions that it uses, since parsing takes most of the time. */
function withLibrary(source: string): string {
  return LIBRARY_SOURCE.trim()
    .split('\n')
    .reduceRight((text, line) => {
      const name = /^let (?:rec )?(\w+)/.exec(line)![1];
      return new RegExp(`\\b${name}\\b`).test(text) ? `${line}\n${text}` : text;
    }, source);
}

function divided(file: string, { source, name, isStatic, args }: Generated): Fixture {
  const call = [name, ...args().map((argument, index) => (isStatic[index] ? argument : '_'))].join(' ');
  const dynamic = () => args().filter((_, index) => !isStatic[index]);
  const inputs = Array.from({ length: isStatic.includes(false) ? 3 : 1 }, () => dynamic().join(' '));
  return { file, source, call, inputs };
}

function argumentOf(type: Type, random: Random): string {
  const within = (part: Type) => argumentOf(part, random);
  if (type.kind === 'arrow') {
    const isInteger = (part: Type) =>
      part.kind === 'variable' || (part.kind === 'data' && part.data.name === 'int');
    return isInteger(type.from) && isInteger(type.to) ? '(fun n -> 3 - n)' : `(fun _ -> ${within(type.to)})`;
  }
  if (type.kind === 'tuple') return `(${type.parts.map(within).join(', ')})`;
  const noFunctions = { of: () => assertNoFunction() } as never;
  const [element] = type.kind === 'data' ? type.arguments : [];
  if (element?.kind === 'arrow')
    return type.kind === 'data' && type.data.name === 'list' ? `[${within(element)}]` : 'None';
  return `(${printValue(new Inputs(random, random.between(0, 4), noFunctions).argument(type))})`;
}

function assertNoFunction(): never {
  throw new Error('A generated argument holds a function');
}
