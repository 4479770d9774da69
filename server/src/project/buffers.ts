import path from 'node:path';
import type { FileTree, Listing } from './tree.ts';

/** What an editor holds, saved or not, over what lies beneath. */
export class Buffers implements FileTree {
  readonly texts = new Map<string, string>();

  constructor(private readonly beneath: FileTree) {}

  read(file: string): string | undefined {
    return this.texts.get(file) ?? this.beneath.read(file);
  }

  bytes(file: string): Buffer | undefined {
    return this.beneath.bytes?.(file);
  }

  list(folder: string): Listing {
    const { files, folders } = this.beneath.list(folder);
    const open = [...this.texts.keys()].filter((file) => path.dirname(file) === folder);
    if (open.length === 0) return { files, folders };
    return {
      files: [...new Set([...files, ...open.map((file) => path.basename(file))])].sort(),
      folders,
    };
  }

  exists(place: string): boolean {
    return this.texts.has(place) || this.beneath.exists(place);
  }
}
