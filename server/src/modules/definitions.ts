// What the resolver deals in. It says where a name is defined, from the syntax alone, and analyses nothing.
import type * as Surface from '../syntax/surface.ts';
import type { Problem } from '../text/problem.ts';
import type { Slot } from './slot.ts';
import type { ModuleSource, Source } from './sources.ts';

export const NAMESPACES = ['values', 'constructors', 'types', 'fields'] as const;
export type Namespace = (typeof NAMESPACES)[number];

export type Members = { readonly [In in Namespace]: Definition } & {
  readonly modules: Module;
  readonly signatures: Signature;
};

export type Space = keyof Members;

/** Of code that we do not have. */
export type Owner = 'library' | 'parameter';

export interface Definition {
  readonly name: string;
  /** The item that writes it. One that is `unseen` may have none. */
  readonly item?: Located;
  /** Missing where the tokens of the item were enough to tell that it defines the name. */
  readonly written?: Written;
  /** Of the module that a file is. */
  readonly file?: Home;
  /** The name may also mean something else. */
  readonly isInDoubt?: true;
  /** Some versions of OCaml lack it. With those, what it would shadow stays in sight. */
  readonly mayBeAbsent?: true;
  /** A signature has made an ordinary function of `&&` or `||`, which evaluates both operands. */
  readonly isStrict?: true;
  /** A signature lists it, but whose it is we cannot see. */
  readonly unseen?: Owner;
  /** Of a signature's type: what a `with` has made it. */
  readonly equals?: Definition;
  /** Of a constructor in `module type of M`: the module like `M` that it belongs to. */
  readonly copiedInto?: Module;
  /** Records do not shadow each other's fields: these are the earlier ones of its name, latest first. */
  readonly earlier?: readonly Definition[];
}

/** A name at the place where a tree defines it. */
export interface Written extends Surface.Name {
  readonly space: Space;
  /** Of a constructor or a field: the name of its type. */
  readonly type?: string;
  /** Of a type: what its definition says it is. */
  readonly form?: Surface.TypeDefinition['body']['kind'] | 'abstract';
  /** Of the field of an inline record: its constructor, only through which it is seen. */
  readonly inlineIn?: string;
  /** Of a field: all those of its record. */
  readonly record?: readonly string[];
}

/** `maybe` comes of a module or a signature that we do not see all of. */
export type Presence = 'yes' | 'no' | 'maybe';

export interface Module {
  /** Where the module is `opened`, a name that it may or may not export is in doubt. */
  member<In extends Space>(space: In, name: string, opened?: boolean): Members[In] | undefined;
  offers(space: Space, name: string): Presence;
  /** As `space name`, the latest first. There may be too many, and some twice. */
  names?(): readonly string[];
  /** Whether all that we do not see of it comes from a parameter of a functor. */
  isParameter?(): boolean;
  /** Whether its name may also mean another module. */
  readonly isInDoubt?: boolean;
  /** Only of a functor. `slot` keeps the instance's results from one version to the next, and `modulePath` names it. */
  apply?(argument: Module, slot: Slot, modulePath?: readonly string[]): Module | undefined;
  /** Only of a functor: what it asks of its argument. */
  parameter?(): Module | undefined;
  /** Only of a functor whose code we have. */
  syntax?(): Syntax<Surface.ModuleExpression> | undefined;
  /** Where it got the name that it was asked for by. */
  definition?(): Definition | undefined;
}

/** Makes a module of which only the signature is known. Each has abstract types of its own. */
export interface Signature {
  (use: SignatureUse): Module;
  readonly definition?: Definition;
  readonly syntax?: Syntax<Surface.ModuleType | undefined>;
}

export interface SignatureUse {
  readonly slot: Slot;
  readonly modulePath: readonly string[];
  /** What `with` has said of its types, modules and signatures, by their paths. */
  readonly given?: Environment['member'];
}

/** A tree, with what is needed to read its names elsewhere. */
export interface Syntax<Tree> extends Pick<Place, 'environment' | 'home' | 'modulePath'> {
  readonly written: Tree;
  readonly source: ModuleSource;
}

/** The names without a dot that are visible at one place. */
export interface Environment {
  member<In extends Space>(space: In, name: string): Members[In] | undefined;
  /** Whether a module that we do not see all of is open here, which may have this value or else any. */
  hasGaps(value?: string): boolean;
  /** Whether such a module was opened after the definition that `member` gives. */
  mayBeShadowed?(space: Space, name: string): boolean;
  /** Whether no later item of the structure can export a name in the place of this one, given as `space name`. */
  isLast?(key: string): boolean;
  /** As of a module. */
  names?(): readonly string[];
}

export interface Home {
  /** Only in a project. */
  readonly fileId?: string;
  readonly inPrelude: boolean;
}

/** Where an item or a module expression stands. */
export interface Place {
  readonly environment: Environment;
  readonly home: Home;
  /** The modules around it in its file. In the prelude they start with `List` or the like. */
  readonly modulePath: readonly string[];
  /** Where its item starts in the file, which moves with the edits before it. */
  readonly origin: { readonly start: number };
  readonly slot: Slot;
  /** The structures around it, outermost first. */
  readonly within: readonly { leaves(): readonly Leaf[] }[];
  /** What the file's .mli says of the structure that it is in. */
  readonly exported?: () => { readonly signature: Module | undefined; readonly home: Home } | undefined;
  /** Whoever asks the resolver makes the leaves, so that they can hold its results. */
  readonly leafOf: (source: Source, place: Place, problem?: Problem) => Leaf;
}

export interface Located {
  readonly source: Source;
  readonly place: Place;
}

/** An item that holds no other items. With a `problem` it is skipped. */
export interface Leaf extends Located {
  readonly problem?: Problem;
}
