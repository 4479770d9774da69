// Structures, and the items of the module language.
import {
  client,
  exception,
  type Item,
  maker,
  namesake,
  ownList,
  probes,
  recursion,
  standardNamesake,
} from './definitions.ts';
import {
  COMMON_EXCEPTIONS,
  COMMON_MODULES,
  COMMON_VALUES,
  modulesIn,
  type Reference,
  type Shape,
  shapeOf,
  uniqueNames,
  withModule,
  withValues,
} from './names.ts';
import type { Place } from './place.ts';
import { narrowed, signature, specifications, spelt } from './signatures.ts';

/** A structure that is being written. */
export class Structure {
  readonly lines: string[] = [];
  shape = shapeOf();
  private readonly taken = new Set<string>();

  constructor(
    public at: Place,
    /** How many more modules may be nested in it. */
    readonly room: number,
  ) {}

  add({ lines, defines, opens = defines, isIncluded }: Item): this {
    this.lines.push(...lines);
    this.shape = shapeOf(this.shape, defines);
    this.at = this.at.seeing(opens);
    if (!isIncluded) uniqueNames(defines).forEach((name) => this.taken.add(name));
    return this;
  }

  isFree(name: string): boolean {
    return !this.taken.has(name);
  }

  /** A common name while there is one. */
  freeName(common: readonly string[], prefix: string): string {
    const free = common.filter((name) => this.isFree(name));
    return free.length > 0 ? this.at.random.pick(free) : this.at.fresh(prefix);
  }

  inner(): Structure {
    return new Structure(this.at, this.room - 1);
  }

  between(head: string, foot = 'end'): string[] {
    return [head, ...this.lines.map((line) => `  ${line}`), foot];
  }
}

export function addItems(to: Structure, least: number, most: number): Structure {
  to.at.random.several(least, most, () => addItem(to));
  return to;
}

export function addItem(to: Structure): void {
  const { at } = to;
  const nests = Number(to.room > 0);
  const isInner = Number(to.room < 2);
  const known = Number(at.scope.modules.size > 0);
  const modular = at.on('modules', 1) || at.on('constraints', 1);
  const thenUsed = (item: Item): void => useModule(to.add(item));
  at.oneOf<unknown>(
    [0.5 + 5 * isInner, () => to.add(namesake(at, at.random.pick(COMMON_VALUES)))],
    [4 - 3 * isInner + at.on('invariants', 3) + at.on('loops', 3), () => to.add(client(at))],
    [0.3 + at.on('wandering', 1.5), () => to.add(recursion(at)).add(client(to.at))],
    [at.on('exceptions', 1), () => to.add(exception(at, to.freeName(COMMON_EXCEPTIONS, 'E')))],
    [at.on('operators', 1.2), () => to.add(standardNamesake(at))],
    [at.on('operators', 0.15) * Number(to.isFree('List')), () => to.add(ownList(at))],
    [at.on('local exceptions', 0.3), () => to.add(maker(at))],
    [2 * modular * nests, () => thenUsed(plainModule(to))],
    [at.on('modules', 1.5 * nests), () => thenUsed(sealedModule(to))],
    [at.on('modules', 0.7 * known), () => thenUsed(alias(to))],
    [at.on('modules', 1 * known), () => useModule(to)],
    [at.on('constraints', 9 * known * nests * (1 - 0.8 * isInner)), () => thenUsed(constrainedModule(to))],
    [at.on('constraints', 0.7 * nests), () => thenUsed(typedModule(to))],
    [at.on('functors', 7 * nests * (1 - 0.8 * isInner)), () => addFunctor(to)],
  );
}

/** Of a few that are drawn, the one with the most values: an empty module shadows nothing. */
function fullest(draws: number, draw: () => Reference<Shape>): Reference<Shape> {
  return Array.from({ length: draws }, draw).reduce((a, b) =>
    b.target.values.size > a.target.values.size ? b : a,
  );
}

/** Opens or includes a module, or not, and then calls what that may have shadowed. */
function useModule(to: Structure): void {
  const { at } = to;
  const { path, target } = fullest(2, () => at.favourite(modulesIn(at.scope)));
  const canInclude = uniqueNames(target).every((name) => to.isFree(name));
  const part = narrowed(at, target);
  const sealed = `(${path} : ${signature(specifications(part))})`;
  at.oneOf<unknown>(
    [1, () => undefined],
    [4, () => to.add({ lines: [`open ${path}`], defines: shapeOf(), opens: target })],
    [0.4, () => to.add({ lines: [`open ${sealed}`], defines: shapeOf(), opens: part })],
    [canInclude && 1.5, () => to.add({ lines: [`include ${path}`], defines: target, isIncluded: true })],
    [canInclude && 0.4, () => to.add({ lines: [`include ${sealed}`], defines: part, isIncluded: true })],
  );
  to.add(probes(to.at, to.room < 2 ? 1 : 4));
}

function defining(to: Structure, shape: Shape, write: (name: string) => string[]): Item {
  const name = to.freeName(COMMON_MODULES, 'M');
  return { lines: write(name), defines: withModule(name, shape) };
}

export function plainModule(to: Structure): Item {
  const body = addItems(to.inner(), 2, 4);
  return defining(to, body.shape, (name) => body.between(`module ${name} = struct`));
}

function sealedModule(to: Structure): Item {
  const body = addItems(to.inner(), 2, 3);
  const shape = narrowed(to.at, body.shape);
  const { before, text } = spelt(to.at, specifications(shape));
  return defining(to, shape, (name) => [...before, ...body.between(`module ${name} : ${text} = struct`)]);
}

function alias(to: Structure): Item {
  const { path, target } = to.at.favourite(modulesIn(to.at.scope));
  const seal = to.at.random.chance(0.3) ? ` : module type of ${path}` : '';
  return defining(to, target, (name) => [`module ${name}${seal} = ${path}`]);
}

/** `with module =` gives the inner module more than its signature lists, and `:=` takes it away. */
function constrainedModule(to: Structure): Item {
  const { at } = to;
  const { path, target } = fullest(4, () => at.random.pick(modulesIn(at.scope)));
  const isDestructive = at.random.chance(0.4);
  const inner = isDestructive ? path.split('.')[0] : at.random.pick(COMMON_MODULES);
  const listed = narrowed(at, target);
  const body = to.inner();
  if (isDestructive) {
    const own = fitting(body.inner(), at.scope.modules.get(inner)!);
    body.add({ lines: own.between(`module ${inner} = struct`), defines: withModule(inner, own.shape) });
  } else body.add({ lines: [`module ${inner} = ${path}`], defines: withModule(inner, target) });
  const rest = narrowed(at, addItems(body, 0, 1).shape);
  rest.modules.delete(inner);
  const { before, text } = spelt(at, specifications(shapeOf(withModule(inner, listed), rest)));
  const constraint = `with module ${inner} ${isDestructive ? ':=' : '='} ${path}`;
  return defining(to, isDestructive ? rest : shapeOf(rest, withModule(inner, target)), (name) => [
    ...before,
    ...body.between(`module ${name} : ${text} ${constraint} = struct`),
  ]);
}

function typedModule(to: Structure): Item {
  const { at } = to;
  const type = at.fresh('t');
  const body = addItems(to.inner(), 2, 3);
  const shape = narrowed(at, body.shape);
  const members = specifications(shape).map((member) => member.replaceAll('int list ->', `${type} ->`));
  const { before, text } = spelt(at, [`type ${type}`, ...members]);
  body.lines.unshift(`type ${type} = int list`);
  const constraint = `with type ${type} ${at.random.pick(['=', ':='])} int list`;
  return defining(to, shape, (name) => [
    ...before,
    ...body.between(`module ${name} : ${text} ${constraint} = struct`),
  ]);
}

/** Defines the common values of a shape anew, and its exceptions, often as second names of others. */
function fitting(body: Structure, { values, exceptions }: Shape): Structure {
  for (const name of exceptions) body.add(exception(body.at, name, 0.6));
  for (const value of COMMON_VALUES) if (values.has(value.name)) body.add(namesake(body.at, value));
  return body;
}

function addFunctor(to: Structure): void {
  const { at } = to;
  const { random } = at;
  const [functor, parameter] = [at.fresh('Make'), at.fresh('X')];
  const needed = shapeOf(withValues(...random.shuffled(COMMON_VALUES).slice(0, random.between(1, 2))), {
    exceptions: new Set(random.shuffled(COMMON_EXCEPTIONS).slice(0, at.on('exceptions', 2))),
  });
  const { before, text } = spelt(at, specifications(needed));
  const body = new Structure(at.seeing(withModule(parameter, needed)), 0);
  if (random.chance(0.3)) useModule(body);
  random.several(1, 3, () => client(body.at)).forEach((each) => body.add(each));
  addItems(body, 0, 1);
  const unit = random.chance(0.15) ? ' ()' : '';
  const head = `module ${functor} (${parameter} : ${text})${unit} = struct`;
  to.add({ lines: [...before, ...body.between(head)], defines: shapeOf() });

  const fits = ({ values, exceptions }: Shape): boolean =>
    [...needed.values.keys()].every((name) => values.has(name)) &&
    [...needed.exceptions].every((name) => exceptions.has(name));
  random.several(1, random.pick([1, 1, 2]), () => {
    const existing = modulesIn(to.at.scope).filter(({ target }) => fits(target));
    const applied = (name: string): string[] =>
      existing.length > 0 && random.chance(0.5)
        ? [`module ${name} = ${functor} (${random.pick(existing).path})${unit}`]
        : fitting(to.inner(), needed).between(`module ${name} = ${functor} (struct`, `end)${unit}`);
    useModule(to.add(defining(to, body.shape, applied)));
  });
}
