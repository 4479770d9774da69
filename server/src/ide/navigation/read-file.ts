// Reads a file for the names that are written in it.
import type { Place } from '../../modules/definitions.ts';
import { withBranches } from '../../modules/conditional.ts';
import { preprocess } from '../../syntax/cppo.ts';
import { isTooLarge } from '../../syntax/limits.ts';
import { bodyOf } from '../../modules/elaborate.ts';
import { Interface } from '../../modules/interface.ts';
import { Slot } from '../../modules/slot.ts';
import { Sources } from '../../modules/sources.ts';
import type { Neighbours, SourceFile } from './names.ts';
import { StructureReader } from './read-structures.ts';
import { Reading, type Interest } from './reading.ts';

/** A file to find one's way in. */
export interface Subject {
  readonly file: SourceFile;
  readonly neighbours: Neighbours;
  /** They keep the trees of its items from one question to the next. */
  readonly sources: Sources;
}

export function subjectOf(file: SourceFile, neighbours: Neighbours): Subject {
  return { file, neighbours, sources: new Sources(file.dialect) };
}

export function read({ file, neighbours, sources }: Subject, interest: Interest): Reading {
  const place: Place = {
    environment: neighbours.surroundingsOf(file.implementation ?? file),
    home: { fileId: file.id, inPrelude: false },
    modulePath: [],
    origin: { start: 0 },
    slot: new Slot(),
    within: [],
    leafOf: (source, own, problem) => ({ source, place: own, problem }),
  };
  const reading = new Reading(file, neighbours, interest, place);
  if (file.implementation) {
    const signature = new StructureReader(reading).interface(new Interface(file.text), place);
    const { implementation } = file;
    const items = new Sources(implementation.dialect).scan(implementation.text);
    reading.match(bodyOf(items, startOf(implementation, place)).structure, signature);
    return reading;
  }
  const cppo = file.dialect === 'ml' && !isTooLarge(file.text) ? preprocess(file.text) : undefined;
  const items = sources.scan(cppo?.text ?? file.text);
  for (const span of cppo?.undecided ?? []) reading.passOver(span, place.environment);
  const structure = new StructureReader(reading).structure(
    cppo ? withBranches(items, cppo, file.text) : items,
    place,
  );
  const declared = interest.home === undefined ? undefined : neighbours.interfaceOf(file.id);
  if (declared) reading.match(structure, new Interface(declared.text).at(startOf(declared, place)));
  return reading;
}

/** An .ml and its .mli see the same. */
function startOf({ id }: SourceFile, other: Place): Place {
  return { ...other, home: { fileId: id, inPrelude: false }, slot: new Slot() };
}
