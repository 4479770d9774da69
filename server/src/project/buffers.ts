import path from 'node:path';
import { isSource, type FileTree, type Listing } from './tree.ts';

/** What an editor holds, saved or not, over what lies beneath. */
export class Buffers implements FileTree {
  readonly texts = new Map<string, string>();

  constructor(private readonly beneath: FileTree) {}

  read(file: string): string | undefined {
    return this.texts.get(file) ?? this.beneath.read(file);
  }

  list(folder: string): Listing {
    const { sources, folders } = this.beneath.list(folder);
    const open = [...this.texts.keys()].filter((file) => isSource(file) && path.dirname(file) === folder);
    return {
      sources: [...new Set([...sources, ...open.map((file) => path.basename(file))])].sort(),
      folders,
    };
  }

  exists(place: string): boolean {
    return this.texts.has(place) || this.beneath.exists(place);
  }
}
