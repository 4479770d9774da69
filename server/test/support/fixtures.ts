import assert from 'node:assert/strict';
import fs from 'node:fs';
import type { Dialect } from '../../src/syntax/surface.ts';

const FOLDER = new URL('../../../test-fixtures/', import.meta.url);

/** The path starts inside test-fixtures/. */
export function readFixture(path: string): string {
  return fs.readFileSync(new URL(path, FOLDER), 'utf8');
}

/** The paths of a folder's programs. It fails on none, since a loop over them would then check nothing. */
export function programsIn(folder: string): string[] {
  const names = fs.readdirSync(new URL(folder, FOLDER)).filter((name) => /\.(ml|atm)$/.test(name));
  assert.ok(names.length > 0, `test-fixtures/${folder} has no programs`);
  return names.map((name) => `${folder}/${name}`);
}

export function dialectOf(path: string): Dialect {
  return path.endsWith('.atm') ? 'atm' : 'ml';
}
