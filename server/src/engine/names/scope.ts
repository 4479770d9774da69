// Answers lowering's questions about paths, and lets a cache watch them.
import type { Constructor, Type } from '../../core/data-types.ts';
import type { CycleMember, Presence, Space, TypeDeclaration, Written } from '../../core/scope.ts';
import type * as Surface from '../../syntax/surface.ts';
import type { Definition, Environment, Module, Place, Signature, Syntax } from '../../modules/definitions.ts';
import { meaningOf } from './meaning-of.ts';
import type { Answer, Lookup, Meanings, Namespace, Question } from './meanings.ts';
import { type Found, type Item, type ItemScope, qualifiedName } from './members.ts';
import {
  applicationPath,
  isParameter,
  moduleAt,
  NO_NAMES,
  splitPath,
  stepsOf,
} from '../../modules/modules.ts';
import { shortCircuitOf } from '../../modules/short-circuits.ts';
import { wholeFunctor } from '../../modules/syntax-of.ts';

/** The path `x in F` means what `x` does where the functor or the value `F` is written, and `x in (S)` in a signature. */
const INSIDE = ' in ';

interface Options {
  readonly watcher?: (lookup: Lookup) => void;
  /** Takes the values of recursive modules that must not be analysed before this item is. */
  readonly intercept?: (definition: Definition, path: string) => CycleMember | undefined;
  /** The scope that has asked about the code which this one surrounds, and its path for that code. */
  readonly user?: { readonly scope: PathScope; readonly origin: string };
}

/** Every question goes through `answer` or `find`, so that it can be watched. */
export class PathScope implements ItemScope {
  constructor(
    readonly environment: Environment,
    readonly modulePath: readonly string[] = [],
    readonly inPrelude = false,
    private readonly options: Options = {},
  ) {}

  get inRecursiveModule(): boolean {
    const { user, intercept } = this.options;
    return user ? user.scope.inRecursiveModule : intercept !== undefined;
  }

  find<In extends Namespace>(namespace: In, path: string): Found<Meanings[In]> | undefined {
    const found = meaningOf(namespace, this.definitionAt(namespace, path), NO_ITEM);
    this.report({ question: namespace, path, answer: answerOf(found) });
    return found;
  }

  answer(question: Question, path: string): Answer {
    if (isNamespace(question)) return answerOf(this.find(question, path));
    const [scope, inner] = this.locate(path);
    const answer = scope?.fact(question, inner);
    this.report({ question, path, answer });
    return answer;
  }

  mayBeRedefined(operator: string): boolean {
    return this.answer('redefined', operator) === true;
  }

  watchedBy(watcher: Options['watcher']): PathScope {
    return new PathScope(this.environment, this.modulePath, this.inPrelude, { ...this.options, watcher });
  }

  intercepting(intercept: Options['intercept']): PathScope {
    return new PathScope(this.environment, this.modulePath, this.inPrelude, { ...this.options, intercept });
  }

  /** The scope around the code at this path. */
  inside(path: string): PathScope | undefined {
    const [scope, origin] = this.locate(path);
    const place = scope?.placeOf(origin);
    if (!scope || !place) return undefined;
    return new PathScope(place.environment, place.modulePath, place.home.inPrelude, {
      user: { scope, origin },
    });
  }

  resolveValue(path: string): string | undefined {
    const found = this.find('values', path);
    return found && !found.unseen ? this.globalName(path) : undefined;
  }

  cycleMemberAt(path: string): CycleMember | undefined {
    const { user, intercept } = this.options;
    if (user) return user.scope.cycleMemberAt(path + INSIDE + user.origin);
    const definition = intercept && this.definitionAt('values', path);
    return definition && intercept(definition, path);
  }

  preludeName(path: string): string | undefined {
    const found = this.find('values', path);
    const binder = found?.item.home.inPrelude ? found.meaning.binder : undefined;
    return binder && qualifiedName(found!.item, binder.name);
  }

  isUnseen(namespace: Namespace, path: string): boolean {
    return this.find(namespace, path)?.unseen !== undefined;
  }

  foreignName(namespace: Namespace, path: string): string | undefined {
    const mayExist =
      this.isUnseen(namespace, path) || splitPath(path).modules.length > 0 || this.answer('gaps', '');
    return mayExist ? path : undefined;
  }

  isParameter(foreignName: string): boolean {
    const { modules } = splitPath(foreignName);
    const owner = this.find('values', foreignName)?.unseen;
    return owner
      ? owner === 'parameter'
      : modules.length > 0 && !!this.answer('parameter', modules.join('.'));
  }

  constructorNamed(path: string): Constructor | undefined {
    const meaning = this.find('constructors', path)?.meaning;
    return meaning === 'hidden' ? undefined : meaning;
  }

  typeNamed(path: string): TypeDeclaration | undefined {
    const meaning = this.find('types', path)?.meaning;
    return meaning === 'hidden' ? undefined : meaning;
  }

  fieldNamed(path: string): Constructor[] {
    const meaning = this.find('fields', path)?.meaning ?? [];
    return meaning === 'hidden' ? [] : [...meaning];
  }

  isHidden(namespace: 'constructors' | 'types' | 'fields', path: string): boolean {
    return answerOf(this.find(namespace, path)) === 'hidden';
  }

  offers(module: string, space: Space, name: string): Presence {
    return (this.answer(`offers ${space}`, `${module} ${name}`) ?? 'maybe') as Presence;
  }

  broughtBy(module: string, space: Space, name: string): string | undefined {
    return this.answer(`brings ${space}`, `${module} ${name}`) as string | undefined;
  }

  shortCircuitAt(path: string): string | undefined {
    return this.answer('operator', path) as string | undefined;
  }

  mayBeAbsent(path: string): boolean {
    return this.answer('absent', path) === true;
  }

  lacks(path: string): boolean {
    const { modules, name } = splitPath(path);
    return modules.length > 0 && this.offers(modules.join('.'), 'values', name) === 'no';
  }

  namesIn(module: string, space: Space): string[] {
    const keys = String(this.answer('listing', module) ?? '').split('\n');
    return keys.flatMap((key) => (key.startsWith(`${space} `) ? key.slice(space.length + 1) : []));
  }

  typeOfValue(path: string): Type | undefined {
    return this.find('values', path)?.meaning.type;
  }

  functorAt(path: string): Written<Extract<Surface.ModuleExpression, { kind: 'functor' }>> | undefined {
    const scope = this.answer('text', path) === undefined ? undefined : this.inside(path);
    const { written, source } = this.moduleAt(path).syntax?.() ?? {};
    if (!scope || !source || written?.kind !== 'functor') return undefined;
    let whole: typeof written | undefined;
    return {
      scope,
      // The prelude's functors are mostly applied without being read.
      get written() {
        return (whole ??= wholeFunctor(written, source));
      },
    };
  }

  signatureAt(path: string): Written<Surface.ModuleType | undefined> | undefined {
    const scope = this.answer('text', `(${path})`) === undefined ? undefined : this.inside(`(${path})`);
    return scope && { scope, written: this.signatureNamed(path)?.syntax?.written };
  }

  applied(functor: string, argument: string): string {
    return applicationPath(functor, argument);
  }

  private report(lookup: Lookup): void {
    const { user, watcher } = this.options;
    if (user) user.scope.report({ ...lookup, path: lookup.path + INSIDE + user.origin });
    else watcher?.(lookup);
  }

  /** How the item that is being lowered can name this value. */
  private globalName(path: string): string {
    const { user } = this.options;
    if (!user) return path;
    const meant = this.definitionAt('values', path);
    const beside = [...splitPath(user.origin).modules, path].join('.');
    const same = [path, beside].find((each) => isSame(user.scope.definitionAt('values', each), meant));
    return user.scope.globalName(same ?? path + INSIDE + user.origin);
  }

  /** The scope that a path with `in` is about, and the path there. */
  private locate(path: string): [PathScope | undefined, string] {
    const at = path.lastIndexOf(INSIDE);
    if (at < 0) return [this, path];
    return this.inside(path.slice(at + INSIDE.length))?.locate(path.slice(0, at)) ?? [undefined, path];
  }

  private placeOf(origin: string): Pick<Place, 'environment' | 'home' | 'modulePath'> | undefined {
    const isValue = !origin.startsWith('(') && !/^\p{Lu}/u.test(splitPath(origin).name);
    return isValue ? this.definitionAt('values', origin)?.item?.place : this.syntaxAt(origin);
  }

  private syntaxAt(
    origin: string,
  ): Syntax<Surface.ModuleExpression | Surface.ModuleType | undefined> | undefined {
    return origin.startsWith('(')
      ? this.signatureNamed(origin.slice(1, -1))?.syntax
      : this.moduleAt(origin).syntax?.();
  }

  private definitionAt(namespace: Namespace, path: string): Definition | undefined {
    if (path.includes(INSIDE)) {
      const [scope, inner] = this.locate(path);
      return scope?.definitionAt(namespace, inner);
    }
    const { modules, name } = splitPath(path);
    if (modules.length === 0) return this.environment.member(namespace, name);
    const opened = /^\((.+)\)$/.exec(name)?.[1];
    return moduleAt(this.environment, modules).member(namespace, opened ?? name, opened !== undefined);
  }

  private moduleAt(path: string): Module {
    return moduleAt(this.environment, stepsOf(path));
  }

  private signatureNamed(path: string): Signature | undefined {
    const { modules, name } = splitPath(path);
    return (modules.length > 0 ? moduleAt(this.environment, modules) : this.environment).member(
      'signatures',
      name,
    );
  }

  private fact(question: Exclude<Question, Namespace>, path: string): Answer {
    switch (question) {
      case 'gaps':
        return this.environment.hasGaps();
      case 'redefined':
        return this.environment.hasGaps(path);
      case 'parameter':
        return isParameter(this.moduleAt(path));
      case 'operator':
        return shortCircuitOf(this.definitionAt('values', path));
      case 'absent':
        return this.definitionAt('values', path)?.mayBeAbsent === true;
      case 'listing': {
        const module = this.moduleAt(path);
        const isThere = (key: string): boolean =>
          module.offers(key.slice(0, key.indexOf(' ')) as Space, key.slice(key.indexOf(' ') + 1)) === 'yes';
        return [...new Set(module.names?.())].filter(isThere).sort().join('\n');
      }
      case 'text': {
        const syntax = this.syntaxAt(path);
        return syntax && `${syntax.modulePath.join('.')} ${syntax.written?.span.start} ${syntax.source.text}`;
      }
      default: {
        const [verb, space] = question.split(' ') as ['offers' | 'brings', Space];
        const module = path.slice(0, path.indexOf(' '));
        const name = path.slice(module.length + 1);
        return verb === 'offers'
          ? this.moduleAt(module).offers(space, name)
          : this.brought(module, space, name);
      }
    }
  }

  private brought(path: string, space: Space, name: string): string | undefined {
    const module = this.moduleAt(path);
    const [opened, plain] = [module.member(space, name, true), module.member(space, name)];
    if (!opened) return undefined;
    if (isNamespace(space))
      return isSame(opened as Definition, plain as Definition) ? `${path}.${name}` : `${path}.(${name})`;
    const isInDoubt = space === 'modules' ? (opened as Module).isInDoubt : opened !== plain;
    // A `?` puts in doubt all that is behind it.
    return `${path}.${name}${isInDoubt ? '?' : ''}`;
  }
}

export const NO_ITEM: Item = {
  span: { start: 0, end: 0 },
  analysis: { text: '', binders: [], problems: [], faults: [], defines: [] },
  scope: new PathScope(NO_NAMES),
  home: { inPrelude: false },
  modulePath: [],
};

function isNamespace(word: Question | Space): word is Namespace {
  return word === 'values' || word === 'constructors' || word === 'types' || word === 'fields';
}

function isSame(one: Definition | undefined, other: Definition | undefined): boolean {
  return (
    !!one &&
    !!other &&
    one.item === other.item &&
    one.name === other.name &&
    one.isInDoubt === other.isInDoubt &&
    one.unseen === other.unseen
  );
}

function answerOf(found: Found | undefined): Answer {
  return found?.unseen ?? found?.meaning;
}
