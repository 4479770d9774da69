import type { Constructor, Type } from '../../src/core/data-types.ts';
import type { Group } from '../../src/core/language.ts';
import { lowerItem, type LoweredItem } from '../../src/core/lower.ts';
import { PRELUDE } from '../../src/core/prelude.ts';
import type { HiddenNames, Scope, TypeDeclaration } from '../../src/core/scope.ts';
import { ItemParser } from '../../src/syntax/parser.ts';
import { scanItems } from '../../src/syntax/scanner.ts';
import type { Dialect } from '../../src/syntax/surface.ts';
import type { Problem } from '../../src/text/problem.ts';
import { inferGroup, type GroupTypes } from '../../src/types/infer.ts';

export interface Compiled {
  readonly group: Group;
  readonly types: GroupTypes;
  /** Where its item starts in the source, or in the prelude. */
  readonly offset: number;
}

/** The typed groups of the prelude and then of the source. Throws on any problem. */
export function compile(source: string, dialect: Dialect = 'ml'): Compiled[] {
  const program = new Program(source, dialect);
  const [first] = program.problems;
  if (first) throw new Error(`${first.problem.code} at "${first.at}": ${first.problem.message}`);
  return program.groups;
}

/** A source taken through the front end, item by item, without caches. It is also the scope at its end. */
export class Program implements Scope {
  readonly groups: Compiled[] = [];
  readonly items: LoweredItem[] = [];
  /** Each with the text that it points at. */
  readonly problems: { problem: Problem; at: string }[] = [];
  readonly values = new Map<string, Type | undefined>();
  private readonly constructors = new Map<string, Constructor | undefined>();
  private readonly types = new Map<string, TypeDeclaration | undefined>();
  private readonly modules = new Map<string, HiddenNames>();

  constructor(source: string, dialect: Dialect = 'ml') {
    this.addFile(PRELUDE, 'ml');
    this.addFile(source, dialect);
  }

  resolveValue(path: string): string | undefined {
    return this.hasValue(path) ? path : undefined;
  }

  hasValue(name: string): boolean {
    return this.values.has(name);
  }

  constructorNamed(name: string): Constructor | undefined {
    return this.constructors.get(name);
  }

  typeNamed(name: string): TypeDeclaration | undefined {
    return this.types.get(name);
  }

  isHidden(namespace: 'constructors' | 'types', name: string): boolean {
    return this[namespace].has(name) && !this[namespace].get(name);
  }

  moduleNamed(name: string): HiddenNames | undefined {
    return this.modules.get(name);
  }

  private addFile(source: string, dialect: Dialect): void {
    const parser = new ItemParser(dialect);
    for (const { start, end } of scanItems(source, dialect)) {
      const text = source.slice(start, end);
      const item = lowerItem(parser.parse(text), this);
      this.items.push(item);
      const problem = this.addItem(item, start);
      if (problem) this.problems.push({ problem, at: text.slice(problem.span.start, problem.span.end) });
    }
  }

  private addItem(item: LoweredItem, offset: number): Problem | undefined {
    switch (item.kind) {
      case 'nothing':
        return undefined;
      case 'types':
        for (const type of item.types) this.types.set(type.name, type);
        for (const constructor of item.constructors) this.constructors.set(constructor.name, constructor);
        return undefined;
      case 'failed':
        for (const name of item.hides.values) this.values.set(name, undefined);
        for (const name of item.hides.types) this.types.set(name, undefined);
        for (const name of item.hides.constructors) this.constructors.set(name, undefined);
        for (const { name, contents } of item.hides.modules) this.modules.set(name, contents);
        return item.problem;
      case 'group': {
        const inferred = inferGroup(item.group, (name) => this.values.get(name));
        for (const { binder } of item.group.definitions) {
          if (binder.synthetic) continue;
          this.values.set(binder.name, 'types' in inferred ? inferred.types.ofBinder(binder) : undefined);
        }
        if ('problem' in inferred) return inferred.problem;
        this.groups.push({ group: item.group, types: inferred.types, offset });
        return undefined;
      }
    }
  }
}
