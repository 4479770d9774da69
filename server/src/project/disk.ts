import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readTextFile } from './read.ts';
import type { FileTree, Listing } from './tree.ts';

/** The coarsest clock of a file system: a second change this soon after the first may leave the same times. */
const CLOCK_TICK_MS = 2000;

/** The disk as it was when first asked, until `refresh`. */
export class Disk implements FileTree {
  private readonly texts = new Observations(readText);
  private readonly listings = new Observations(readListing);
  private readonly presences = new Observations(fs.existsSync);

  read(file: string): string | undefined {
    return this.texts.of(file);
  }

  bytes(file: string): Buffer | undefined {
    try {
      return statsOf(file)?.isFile() ? fs.readFileSync(file) : undefined;
    } catch {
      return undefined;
    }
  }

  list(folder: string): Listing {
    return this.listings.of(folder);
  }

  exists(place: string): boolean {
    return this.presences.of(place);
  }

  /** So that it does not go on watching what no one needs any more. */
  forget(): void {
    for (const observations of [this.texts, this.listings, this.presences]) observations.forget();
  }

  /** Looks again at all that it has been asked about, and gives the places whose answers have changed. */
  refresh(): string[] {
    return [...this.texts.refresh(), ...this.listings.refresh(), ...this.presences.refresh()];
  }
}

class Observations<Value> {
  private readonly known = new Map<string, { readonly stamp?: string; readonly value: Value }>();

  constructor(private readonly look: (place: string) => Value) {}

  of(place: string): Value {
    const known = this.known.get(place);
    return known ? known.value : this.observe(place);
  }

  forget(): void {
    this.known.clear();
  }

  refresh(): string[] {
    return [...this.known]
      .filter(([place, { stamp }]) => stamp === undefined || stamp !== stampOf(place))
      .filter(([place, { value }]) => !isDeepStrictEqual(value, this.observe(place)))
      .map(([place]) => place);
  }

  private observe(place: string): Value {
    // Taken first, so that a change during the reading shows next time.
    const stamp = stampOf(place);
    const value = this.look(place);
    this.known.set(place, { stamp, value });
    return value;
  }
}

/** Differs after any change. Nothing, where the last change is too recent to promise that. */
function stampOf(place: string): string | undefined {
  const stats = statsOf(place);
  if (!stats) return 'missing';
  const { ino, size, mtimeMs, ctimeMs } = stats;
  return Date.now() - ctimeMs < CLOCK_TICK_MS ? undefined : [ino, size, mtimeMs, ctimeMs].join();
}

function statsOf(place: string): fs.Stats | undefined {
  try {
    return fs.statSync(place, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function readText(file: string): string | undefined {
  try {
    // Reading a pipe would wait for ever.
    return statsOf(file)?.isFile() ? readTextFile(file) : undefined;
  } catch {
    return undefined;
  }
}

/** Links to files are followed. Links to folders are not, as they may lead in a circle. */
function readListing(folder: string): Listing {
  const entries = entriesOf(folder);
  const namesOf = (wanted: (entry: fs.Dirent) => boolean | undefined): string[] =>
    entries
      .filter(wanted)
      .map(({ name }) => name)
      .sort();
  return {
    files: namesOf(
      (entry) => entry.isFile() || (!entry.isDirectory() && statsOf(path.join(folder, entry.name))?.isFile()),
    ),
    folders: namesOf((entry) => entry.isDirectory()),
  };
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
