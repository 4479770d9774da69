// Mistakes of ours. Each costs only one definition, so the exit status does not change.
import type { Document, Item } from '../engine/document.ts';
import type { Send } from './job.ts';

interface File {
  readonly path: string;
  placeOf(offset: number): { readonly line: number };
}

export function reportFault(file: File, offset: number, details: string, send: Send): void {
  send({ kind: 'fault', place: `${file.path}:${file.placeOf(offset).line}`, details });
}

export function reportFaults(
  file: File & { readonly document: Document },
  faultsOf: (item: Item) => readonly string[],
  send: Send,
): void {
  for (const item of file.document.items)
    for (const details of faultsOf(item)) reportFault(file, item.span.start, details, send);
}
