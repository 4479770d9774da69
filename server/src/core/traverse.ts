import type { Constructor } from './data-types.ts';
import { stampOf } from './exceptions.ts';
import type { Binder, Case, Expr, ExprOf, Pattern } from './language.ts';

/** The expressions directly inside this one. */
export function children(expr: Expr): Expr[] {
  switch (expr.kind) {
    case 'literal':
    case 'local':
    case 'global':
    case 'foreign':
      return [];
    case 'fun':
    case 'tick':
    case 'annotated':
      return [expr.body];
    case 'apply':
      return [expr.callee, ...expr.arguments];
    case 'let':
      return [expr.value, expr.body];
    case 'letrec':
      return [...expr.bindings.map(({ value }) => value), expr.body];
    case 'tuple':
      return [...expr.parts];
    case 'construct':
      return [...expr.fields];
    case 'match':
      return withCases(expr.scrutinee, expr.cases);
    case 'try':
      return withCases(expr.body, casesOf(expr));
    case 'primitive':
      return [...expr.arguments];
    case 'raise':
      return [expr.exception];
  }
}

function withCases(first: Expr, cases: readonly Case[]): Expr[] {
  const all = [first];
  for (const { guard, body } of cases) {
    if (guard) all.push(guard);
    all.push(body);
  }
  return all;
}

/** Whether it has a loop or a local recursion. */
export function recurses(expr: Expr): boolean {
  return expr.kind === 'letrec' || children(expr).some(recurses);
}

export function casesOf(expr: Expr): readonly Case[] {
  if (expr.kind === 'try') return [...(expr.cases ?? []), ...expr.handlers];
  return expr.kind === 'match' ? expr.cases : [];
}

/** From left to right, each once. */
export function patternBinders(pattern: Pattern): Binder[] {
  return addBinders(pattern, []);
}

function addBinders(pattern: Pattern, binders: Binder[]): Binder[] {
  switch (pattern.kind) {
    case 'any':
    case 'literal':
      return binders;
    case 'bind':
      addBinders(pattern.pattern, binders).push(pattern.binder);
      return binders;
    case 'tuple':
    case 'construct':
      for (const part of pattern.kind === 'tuple' ? pattern.parts : pattern.fields) addBinders(part, binders);
      return binders;
    case 'or':
      return addBinders(pattern.left, binders);
    case 'annotated':
      return addBinders(pattern.pattern, binders);
  }
}

/** Only functions and what took this many visits are remembered, which keeps both the time and the table small. */
const WORTH_REMEMBERING = 24;
const knownFreeBinders = new WeakMap<Expr, Binder[]>();
let visits = 0;

/** The locals that it uses and does not bind, in order of first use. The array is shared: do not change it. */
export function freeBinders(expr: Expr): Binder[] {
  const before = ++visits;
  if (expr.kind === 'local') return [expr.binder];
  const inner = children(expr);
  if (inner.length === 0 && !(expr.kind === 'construct' && expr.constructor.isLocal)) return [];
  const known = knownFreeBinders.get(expr);
  if (known) return known;
  const free = new Set<Binder>();
  for (const child of inner) for (const binder of freeBinders(child)) free.add(binder);
  if (expr.kind === 'construct') addStamp(expr.constructor, free);
  for (const { pattern } of casesOf(expr)) addStamps(pattern, free);
  for (const binder of ownBinders(expr)) free.delete(binder);
  const found = [...free];
  if (expr.kind === 'fun' || visits - before >= WORTH_REMEMBERING) {
    knownFreeBinders.set(expr, found);
    visits = before;
  }
  return found;
}

/** Of the local exceptions that it tests for. */
function addStamps(pattern: Pattern, stamps: Set<Binder>): void {
  if (pattern.kind === 'construct') addStamp(pattern.constructor, stamps);
  for (const part of subpatternsOf(pattern)) addStamps(part, stamps);
}

function addStamp(constructor: Constructor, stamps: Set<Binder>): void {
  const stamp = stampOf(constructor);
  if (stamp) stamps.add(stamp);
}

function subpatternsOf(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === 'construct') return pattern.fields;
  if (pattern.kind === 'tuple') return pattern.parts;
  if (pattern.kind === 'or') return [pattern.left, pattern.right];
  return 'pattern' in pattern ? [pattern.pattern] : [];
}

function ownBinders(expr: Expr): readonly Binder[] {
  if (expr.kind === 'fun') return expr.parameters;
  if (expr.kind === 'let') return [expr.binder];
  if (expr.kind === 'letrec') return expr.bindings.map(({ binder }) => binder);
  const binders: Binder[] = [];
  for (const { pattern } of casesOf(expr)) addBinders(pattern, binders);
  return binders;
}

export function functionIn(expr: Expr): ExprOf<'fun'> | undefined {
  if (expr.kind === 'annotated') return functionIn(expr.body);
  return expr.kind === 'fun' ? expr : undefined;
}

/** The parameters written at the head of a definition, also those after a `fix` or a `let`. */
export function parametersOf(value: Expr): Binder[] {
  const parameters: Binder[] = [];
  const unvisited = new Map<Binder, Expr>();
  const inward = (expr: Expr): Expr | undefined => {
    if (expr.kind === 'fun') for (const parameter of expr.parameters) parameters.push(parameter);
    if (expr.kind === 'let') unvisited.set(expr.binder, expr.value);
    if (expr.kind === 'letrec')
      for (const binding of expr.bindings) unvisited.set(binding.binder, binding.value);
    if (expr.kind === 'match' && expr.written === 'pattern') return expr.cases[0]?.body;
    if (expr.kind !== 'local') return 'body' in expr ? expr.body : undefined;
    const bound = unvisited.get(expr.binder);
    unvisited.delete(expr.binder);
    return bound;
  };
  for (let expr: Expr | undefined = value; expr;) expr = inward(expr);
  return parameters;
}

/** What the user calls it, if it is a name of theirs. */
export function writtenName(expr: Expr): string | undefined {
  if (expr.kind === 'global' || expr.kind === 'foreign') return expr.name;
  return expr.kind === 'local' && !expr.binder.synthetic ? expr.binder.name : undefined;
}
