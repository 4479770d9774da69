import { BUILT_IN_CONSTRUCTORS } from '../core/built-in-types.ts';
import { isFl } from '../project/tree.ts';
import { inferInGeneral, inferResult, type Inferred } from '../fl/infer.ts';
import { excessOf } from '../fl/types/compare.ts';
import { FL_VALUES, OCAML_VALUES, type Type } from '../fl/types/basic.ts';
import { parseType, type Constructors } from '../fl/types/parse.ts';
import { printType } from '../fl/types/print.ts';
import { shapesGiven } from '../shapes/ocaml/analyse.ts';
import { constructorSymbol } from '../shapes/ocaml/symbols.ts';
import { union } from '../shapes/trees/operations.ts';
import type { Shape } from '../shapes/trees/shape.ts';
import { unitOf } from '../engine/shapes.ts';
import { definitionNamed, missing, notAnalysed } from './definition.ts';
import { Complaint, type ShapesJob } from './job.ts';
import { printable } from './printable.ts';
import { locate } from './run-fl.ts';
import { analyseFile, readFl, withinLimit } from './source-file.ts';
import type { Terminal } from './terminal.ts';

/** A definition in either language. */
interface Subject {
  readonly line: number;
  readonly universe: Shape;
  readonly constructors?: Constructors;
  infer(given: Shape | undefined): Inferred;
}

export function shapes({ file, name, given, within }: ShapesJob, terminal: Terminal): void {
  const { send, colours } = terminal;
  const subject = isFl(file) ? inFl(file, name) : inOCaml(file, name, terminal);
  const { line, universe, constructors } = subject;
  const read = (option: string, text: string): { type: Type; mentionsErr: boolean } => {
    const parsed = parseType(text, constructors);
    if ('error' in parsed) throw new Complaint(`cannot read ${option} '${text}': ${parsed.error}`);
    return parsed;
  };
  const argument = given === undefined ? undefined : read('--given', given);
  const wanted = within === undefined ? undefined : read('--within', within).type;
  const inferred = subject.infer(argument?.type.values);
  // Functions are strict: an argument that is an exception is the result.
  const type = argument?.mentionsErr
    ? { ...inferred, raised: union(inferred.raised, argument.type.raised) }
    : inferred;
  const result = printType(type, universe);
  const excess = wanted && excessOf(type, wanted, universe);
  const outside = excess && printType(excess, universe);

  send({ kind: 'text', text: printable(result) });
  if (inferred.isUnknown) send({ kind: 'text', text: colours.dim('The analysis ran out of work.') });
  if (outside) {
    send({
      kind: 'text',
      text: colours.red(printable(`Not proved to be within ${within}: it may give ${outside}`)),
    });
    send({ kind: 'errors-found' });
  }
  const verdict = wanted && { within, proved: !outside, outside };
  send({
    kind: 'json',
    fields: { name, line, given: given ?? 'Any', result, gaveUp: inferred.isUnknown, ...verdict },
  });
}

function inFl(file: string, name: string): Subject {
  const source = withinLimit(readFl(file));
  const { program, definitions } = source.document;
  const definition = program.named(name);
  if (!definition) throw missing(file, name, definitions);
  const obstacle = source.document.obstacleTo(definition);
  if (obstacle) throw new Complaint(`\`${name}\` was not analysed. ${locate(source, obstacle)}`);
  return {
    line: source.placeOf(definition.nameSpan.start).line,
    universe: FL_VALUES,
    infer: (given) => (given ? inferResult(program, definition, given) : inferInGeneral(program, definition)),
  };
}

function inOCaml(file: string, name: string, terminal: Terminal): Subject {
  const source = analyseFile(file, terminal);
  const found = definitionNamed(source, name);
  const { item, binder, span, arity } = found;
  const unit = unitOf(item);
  if (!unit) throw notAnalysed(found);
  return {
    line: source.placeOf(span.start).line,
    universe: OCAML_VALUES,
    constructors(path) {
      const declared = item.scope.constructorNamed(path) ?? source.document.scope.constructorNamed(path);
      const constructor = declared ?? BUILT_IN_CONSTRUCTORS.get(path);
      return constructor && constructorSymbol(constructor.renames ?? constructor);
    },
    infer(given) {
      if (given && arity === 0)
        throw new Complaint(`\`${name}\` is no function, so it cannot be given an argument`);
      const { result, raised, isUnknown } = shapesGiven(unit, binder, given ? [given] : []);
      return { values: result, raised, isUnknown };
    },
  };
}
