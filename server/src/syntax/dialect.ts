import type { Dialect } from './surface.ts';

export function dialectOf(file: string): Dialect {
  return /\.atm$/i.test(file) ? 'atm' : 'ml';
}
