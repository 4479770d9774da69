import type { Constructor } from '../../core/data-types.ts';
import type { TypeDeclaration } from '../../core/scope.ts';
import type { Definition } from './definitions.ts';
import { meaningOf } from './meaning-of.ts';
import type { Answer, Lookup, Meanings, Namespace, Question } from './meanings.ts';
import {
  type Environment,
  type Found,
  type Item,
  type ItemScope,
  type Module,
  qualifiedName,
} from './members.ts';
import { applicationPath, hasGaps, isParameter, moduleAt, NO_NAMES, splitPath, UNSEEN } from './modules.ts';

/** A local `open`, or a local name for a module. `path` means the same outside of all of them. */
interface Local {
  readonly path: string;
  readonly alias?: string;
}

/** Follows paths through an environment. Every question goes through `answer` or `find`, so that it can be watched. */
export class PathScope implements ItemScope {
  constructor(
    readonly environment: Environment,
    readonly modulePath: readonly string[] = [],
    readonly inPrelude = false,
    private readonly watcher?: (lookup: Lookup) => void,
    /** Innermost first. */
    private readonly locals: readonly Local[] = [],
  ) {}

  find<In extends Namespace>(namespace: In, path: string): Found<Meanings[In]> | undefined {
    const { modules, name } = splitPath(path);
    const opened = modules.length === 0 ? undefined : /^\((.+)\)$/.exec(name)?.[1];
    const definition: Definition | undefined =
      modules.length === 0
        ? this.environment.member(namespace, name)
        : moduleAt(this.environment, modules).member(namespace, opened ?? name, opened !== undefined);
    const found = meaningOf(namespace, definition, NO_ITEM);
    this.watcher?.({ question: namespace, path, answer: answerOf(found) });
    return found;
  }

  answer(question: Question, path: string): Answer {
    let answer: Answer;
    if (question === 'module') answer = this.moduleBrought(path);
    else if (question === 'gaps') answer = this.hasGaps(path);
    else if (question === 'redefined') answer = this.environment.hasGaps(path);
    else if (question === 'parameter') answer = isParameter(moduleAt(this.environment, path.split('.')));
    else return answerOf(this.find(question, path));
    this.watcher?.({ question, path, answer });
    return answer;
  }

  mayBeRedefined(operator: string): boolean {
    return this.answer('redefined', operator) === true;
  }

  watchedBy(watcher: (lookup: Lookup) => void): PathScope {
    return new PathScope(this.environment, this.modulePath, this.inPrelude, watcher);
  }

  resolveValue(path: string): string | undefined {
    const resolved = this.resolve('values', path);
    const found = this.find('values', resolved);
    return found && !found.unseen ? resolved : undefined;
  }

  preludeName(resolved: string): string | undefined {
    const found = this.find('values', resolved);
    const binder = found?.item.home.inPrelude ? found.meaning.binder : undefined;
    return binder && qualifiedName(found!.item, binder.name);
  }

  isUnseen(namespace: Namespace, path: string): boolean {
    return this.find(namespace, this.resolve(namespace, path))?.unseen !== undefined;
  }

  foreignName(namespace: Namespace, path: string): string | undefined {
    if (this.isUnseen(namespace, path)) return this.resolve(namespace, path);
    if (splitPath(path).modules.length > 0) return this.resolve('values', path);
    const open = this.locals.find((local) => !local.alias && this.answer('gaps', local.path));
    if (open) return `${open.path}.${path}`;
    return this.answer('gaps', '') ? path : undefined;
  }

  isParameter(foreignName: string): boolean {
    const { modules } = splitPath(foreignName);
    const owner = this.find('values', foreignName)?.unseen;
    return owner
      ? owner === 'parameter'
      : modules.length > 0 && !!this.answer('parameter', modules.join('.'));
  }

  constructorNamed(path: string): Constructor | undefined {
    const meaning = this.meaningOf('constructors', path);
    return meaning === 'hidden' ? undefined : meaning;
  }

  typeNamed(path: string): TypeDeclaration | undefined {
    const meaning = this.meaningOf('types', path);
    return meaning === 'hidden' ? undefined : meaning;
  }

  fieldNamed(path: string): Constructor[] {
    const paths =
      splitPath(path).modules.length > 0
        ? [this.resolve('fields', path)]
        : [...this.locals.flatMap((local) => (local.alias ? [] : `${local.path}.(${path})`)), path];
    const meanings = paths.map((each) => this.find('fields', each)?.meaning ?? []);
    const end = meanings.includes('hidden') ? meanings.indexOf('hidden') : meanings.length;
    return [...new Set(meanings.slice(0, end).flatMap((each) => (each === 'hidden' ? [] : each)))];
  }

  isHidden(namespace: 'constructors' | 'types' | 'fields', path: string): boolean {
    return this.meaningOf(namespace, path) === 'hidden' && !this.isUnseen(namespace, path);
  }

  opening(path: string): PathScope {
    return this.within({ path: this.resolveModule(path) });
  }

  opens(name: string): boolean {
    const open = this.locals.find(({ alias }) => !alias);
    return open !== undefined && this.find('values', `${open.path}.(${name})`) !== undefined;
  }

  aliasing(alias: string, path: string): PathScope {
    return this.within({ alias, path: this.resolveModule(path) });
  }

  applied(functor: string, argument: string): string | undefined {
    const resolved = this.resolveModule(functor);
    const path = applicationPath(resolved, this.resolveModule(argument));
    const named = (each: string): Module => moduleAt(this.environment, each.split('.'));
    const standard = this.preludeName(`${path}.empty`)?.replace(/\.empty$/, '');
    return standard && named(resolved) === named(`Stdlib.${standard}`) ? path : undefined;
  }

  private within(local: Local): PathScope {
    const { environment, modulePath, inPrelude, watcher, locals } = this;
    return new PathScope(environment, modulePath, inPrelude, watcher, [local, ...locals]);
  }

  private meaningOf<In extends Namespace>(namespace: In, path: string): Meanings[In] | undefined {
    return this.find(namespace, this.resolve(namespace, path))?.meaning;
  }

  /** The path that says the same without the local opens. */
  private resolve(namespace: Namespace, path: string): string {
    if (this.locals.length === 0) return path;
    const { modules, name } = splitPath(path);
    if (modules.length > 0) return `${this.resolveModule(modules.join('.'))}.${name}`;
    for (const local of this.locals) {
      const [opened, plain] = [`${local.path}.(${name})`, `${local.path}.${name}`];
      const found = local.alias ? undefined : this.find(namespace, opened);
      if (found) return this.find(namespace, plain)?.meaning === found.meaning ? plain : opened;
    }
    return path;
  }

  private resolveModule(path: string): string {
    const [first = '', ...rest] = path.split('.');
    for (const local of this.locals) {
      if (local.alias === first) return [local.path, ...rest].join('.');
      const brought = !local.alias && this.answer('module', `${local.path}.${first}`);
      // No module's name ends in `?`, so nothing is found behind one that is in doubt.
      if (brought) return [local.path, brought === 'hidden' ? `${first}?` : first, ...rest].join('.');
    }
    return path;
  }

  /** Whether opening the start of the path brings its last module. */
  private moduleBrought(path: string): boolean | 'hidden' {
    const { modules, name } = splitPath(path);
    const opened = moduleAt(this.environment, modules);
    const brought = opened.member('modules', name, true);
    if (brought === UNSEEN && (opened.member('modules', name) ?? UNSEEN) !== UNSEEN) return 'hidden';
    return brought !== undefined;
  }

  /** Of this module, or without a path of those that are open. */
  private hasGaps(path: string): boolean {
    return path ? hasGaps(moduleAt(this.environment, path.split('.'))) : this.environment.hasGaps();
  }
}

export const NO_ITEM: Item = {
  span: { start: 0, end: 0 },
  analysis: { text: '', binders: [], problems: [], faults: [], defines: [] },
  scope: new PathScope(NO_NAMES),
  home: { inPrelude: false },
  modulePath: [],
};

function answerOf(found: Found | undefined): Answer {
  return found?.unseen ?? found?.meaning;
}
