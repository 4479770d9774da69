// Which constructor a name means: that of the expected type where inference has found one, and else the latest.
import type { Name } from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { isNameless, isPredefined, isUnseen, namelessType } from '../built-in-types.ts';
import { wrongFieldCount } from '../checks.ts';
import { CONS, isRecord, NIL, type Constructor, type DataType, type Type } from '../data-types.ts';
import type { Expr, Pattern } from '../language.ts';
import { isUnseenConstructor, TAGS, unlistedConstructor } from '../tags.ts';
import type { Names } from './names.ts';
import { lastOf, modulesOf } from './type-names.ts';

/** An expression or a pattern after a constructor. */
type Argument<Part> = { readonly kind: string; readonly parts?: readonly Part[] };

export interface Choice {
  readonly constructor: Constructor;
  /** Has inference check the choice against the type of the node that is made of it. */
  readonly checked: <Node extends Expr | Pattern>(node: Node) => Node;
}

/** If it `fits` nothing that is written after it, then a constructor that we cannot see stands in. */
export function chooseConstructor(
  name: Name,
  hasArgument: boolean,
  names: Names,
  fits: (constructor: Constructor) => boolean = () => true,
): Choice {
  if (name.name.startsWith('`'))
    return { constructor: names.constructorNamed(name, hasArgument), checked: (node) => node };
  const question = names.inquiry.about(name.span, name.name);
  const data = dataIn(question.answer);
  const listed = data && !data.open ? namesakeIn(data, name.name) : undefined;
  const latest = listed ?? names.constructorNamed(name, hasArgument);
  const chosen = listed ?? (data ? constructorOfType(latest, name.name, data) : latest);
  const matters = (type: Type): boolean => {
    const found = dataIn(type);
    return !!found && found !== chosen.data && constructorOfType(latest, name.name, found) !== chosen;
  };
  return {
    constructor: fits(chosen) ? chosen : unseenConstructor(namelessType(modulesOf(name.name)), name.name),
    checked: (node) => question.ask(node, matters),
  };
}

/** The constructor written as `path`, in a value of type `data`. `latest` is the one in scope. */
export function constructorOfType(latest: Constructor, path: string, data: DataType): Constructor {
  if (latest.data === data || data === TAGS) return latest;
  const isNamelessOne = isNameless(latest.data);
  // An unseen exception is known by its path.
  if (data.open && !isUnseen(data) && isNamelessOne)
    return unlistedConstructor(data, modulesOf(latest.data.name) + latest.name, true);
  const namesake = namesakeIn(data, path);
  if (namesake) return namesake;
  if (!data.open || isPredefined(latest.data)) return latest;
  if (!isUnseen(data)) return unlistedConstructor(data, path, true);
  const isPlaced = isNamelessOne ? latest.data.name !== '_' : latest.data.open;
  return isPlaced ? latest : unseenConstructor(namelessType(modulesOf(data.name)), path);
}

/** What stands after a constructor as one part for each of its fields. */
export function partsFor<Part extends Argument<Part>>(
  constructor: Constructor,
  argument: Part | undefined,
): readonly Part[] {
  if (!argument) return [];
  return argument.kind === 'tuple' && constructor.fields.length > 1 ? argument.parts! : [argument];
}

/** It is a doubt if not. */
export function hasArity<Part extends Argument<Part>>(
  constructor: Constructor,
  argument: Part | undefined,
  span: Span,
  names: Names,
): boolean {
  const given = partsFor(constructor, argument).length;
  if (given === constructor.fields.length || isUnseenConstructor(constructor)) return true;
  names.inquiry.doubt(wrongFieldCount(constructor, given, span));
  return false;
}

/** The constructors of `[a; b]`, which a program may have declared for a type of its own. */
export function chooseList(span: Span, names: Names): Choice & { readonly nil: Constructor } {
  const { constructor, checked } = chooseConstructor({ name: '[]', span }, false, names);
  const cons = namesakeIn(constructor.data, '::');
  const isList = cons?.fields.length === 2 && constructor.fields.length === 0;
  if (isList) return { constructor: cons, nil: constructor, checked };
  return { constructor: CONS, nil: NIL, checked };
}

function namesakeIn({ constructors }: DataType, path: string): Constructor | undefined {
  const name = lastOf(path);
  return constructors.find((each) => each.name === name && !isRecord(each));
}

function unseenConstructor(data: DataType, path: string): Constructor {
  return unlistedConstructor(data, lastOf(path), true);
}

function dataIn(type: Type | undefined): DataType | undefined {
  return type?.kind === 'data' ? type.data : undefined;
}
