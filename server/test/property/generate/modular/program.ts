// A well-typed program of tens of lines, in which names, exceptions and callbacks are easy to mistake.
import type { Random } from '../../random.ts';
import { client, exception, maker, namesake } from './definitions.ts';
import { addItem, plainModule, Structure } from './modules.ts';
import { COMMON_EXCEPTIONS, COMMON_VALUES } from './names.ts';
import { type Feature, FEATURES, Place } from './place.ts';

const LEAST_CHARACTERS = 1600;

/** What expressions take for granted. A program gets the lines that it uses. */
const GIVEN = {
  Ints: 'module Ints = Set.Make (Int)',
  Table: 'module Table = Map.Make (Int)',
  fib: 'let rec fib k = if k < 2 then k else fib (k - 1) + fib (k - 2)',
  digits: 'let digits = Array.init 64 (fun k -> k * 7 mod 10)',
  cache: 'let cache = ref [3; 1; 4; 1; 5]',
  shelves: 'let shelves = [| [1; 2; 3; 4; 5; 6; 7]; []; [2; 9] |]',
  level: 'let level = ref 6',
};

/** The programs of a series take turns at these, so that a short one has them all. */
// prettier-ignore
const THEMES: readonly Feature[][] = [
  ['modules'], ['constraints'], ['functors', 'exceptions'], ['operators'], ['collections'], ['local exceptions'],
  ['late callbacks'], ['loops'], ['invariants'], ['unseen', 'expanded'], ['wandering'], ['stored'],
  ['collections', 'functors'], ['constraints', 'exceptions'],
];

/** It has only a few features besides its theme, so that each is dense enough to meet the others. */
export function modularProgram(random: Random, turn: number): string {
  const features = new Set([...THEMES[turn % THEMES.length], ...FEATURES.filter(() => random.chance(0.1))]);
  const top = new Structure(new Place(random, features), 2);
  const isModular = ['modules', 'constraints', 'functors'].some((feature) => features.has(feature));
  if (features.has('exceptions'))
    for (const name of COMMON_EXCEPTIONS.slice(0, 2)) top.add(exception(top.at, name, 0.2));
  for (const value of COMMON_VALUES)
    if (random.chance(isModular ? 0.8 : 0.2)) top.add(namesake(top.at, value));
  if (features.has('local exceptions')) top.add(maker(top.at));
  if (features.has('constraints')) top.add(plainModule(top));
  const least = top.lines.join('').length / 2 + LEAST_CHARACTERS;
  while (top.lines.join('').length < least) addItem(top);
  const text = top.add(client(top.at)).lines.join('\n');
  const given = Object.entries(GIVEN).filter(([name]) => new RegExp(`\\b${name}\\b`).test(text));
  return `${[...given.map(([, line]) => line), text].join('\n')}\n`;
}
