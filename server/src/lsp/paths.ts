import { fileURLToPath } from 'node:url';
import { isInterface, isSource } from '../project/tree.ts';

/** Of a document that other files can use. */
export function pathOf(uri: string): string | undefined {
  try {
    const path = fileURLToPath(uri);
    return isSource(path) || isInterface(path) ? path : undefined;
  } catch {
    return undefined;
  }
}
