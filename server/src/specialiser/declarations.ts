// The types, exceptions and modules that a residual program mentions, and their names in it.
import { BUILT_IN_CONSTRUCTORS, BUILT_IN_TYPES, isUnseen } from '../core/built-in-types.ts';
import { EXN, isRecord, type Constructor, type DataType, type Type } from '../core/data-types.ts';
import { isPackage } from '../core/lowering/modules/packages.ts';
import { ABSENT, isUnseenConstructor, TAGS } from '../core/tags.ts';
import { typeParts, variablesIn } from '../core/type-terms.ts';
import { componentsOf } from '../core/components.ts';
import { hang, Namer } from './layout.ts';
import { CannotSpecialise, type Surroundings } from './source.ts';

/** What only the prelude can name: a functor's own values, and the helpers of its models. */
const LOCAL_INSTANCE = /^Atmost_|^(Set|Map|Hashtbl)\.Make\w*\./;

export class Declarations {
  private readonly modules = new Set<string>();
  private readonly types = new Map<DataType, string>();
  /** Exceptions, and the constructors of other open types. */
  private readonly extensions: Constructor[] = [];
  private readonly names = new Map<object, string>();
  private readonly typeNames = new Namer((name) => BUILT_IN_TYPES.has(name));
  private readonly constructorNames = new Namer((name) => BUILT_IN_CONSTRUCTORS.has(name));
  private readonly fieldNames = new Namer((name) => name === 'contents');

  constructor(private readonly surroundings: Surroundings) {}

  needsLibrary(name: string): void {
    const declaration = this.surroundings.declarationFor(name);
    if (declaration) this.modules.add(declaration);
    else if (LOCAL_INSTANCE.test(name))
      throw new CannotSpecialise(
        'This needs a module that a functor of the library makes inside an expression.',
      );
  }

  /** Declares the user's types in it, so that a caller can build the arguments. */
  needsType(type: Type): void {
    if (type.kind === 'data' && type.data.constructors.length > 0) this.typeName(type.data);
    for (const part of typeParts(type)) this.needsType(part);
  }

  constructorName(constructor: Constructor): string {
    const { name, data } = constructor;
    if (data === TAGS || constructor === ABSENT || BUILT_IN_CONSTRUCTORS.get(name) === constructor)
      return name;
    if (data !== EXN && !this.isOwn(data)) return data.name.slice(0, data.name.lastIndexOf('.') + 1) + name;
    const known =
      data === EXN && isUnseenConstructor(constructor) ? name : this.surroundings.exceptionName(constructor);
    if (known) return known;
    this.typeName(data);
    if (data.open && !this.names.has(constructor)) {
      this.extensions.push(constructor);
      this.declare(constructor);
    }
    return this.names.get(constructor)!;
  }

  fieldName(constructor: Constructor, index: number): string {
    const { data, labels } = constructor;
    if (data !== EXN && !this.isOwn(data)) return data.name.replace(/[^.]*$/, labels![index]!.name);
    this.constructorName(constructor);
    return this.names.get(labels![index]!)!;
  }

  print(): string[] {
    const usedBy = ({ constructors }: DataType): DataType[] => {
      const all = constructors.flatMap(({ fields, indices = [] }) => [...fields, ...indices]);
      for (const type of all) all.push(...typeParts(type));
      return all.flatMap((type) => (type.kind === 'data' && this.types.has(type.data) ? type.data : []));
    };
    const types = componentsOf([...this.types.keys()], usedBy).map((group) =>
      group.map((data, index) => this.definition(index === 0 ? 'type' : 'and', data)).join('\n'),
    );
    const extensions = this.extensions.map((each) =>
      each.data === EXN
        ? `exception ${this.variant(each)}`
        : `type ${this.applied(each.data)} += ${this.variant(each)}`,
    );
    return [...this.modules, ...types, ...extensions];
  }

  private isOwn(data: DataType): boolean {
    const builtIn = BUILT_IN_TYPES.get(data.name)?.type;
    const isBuiltIn = builtIn?.kind === 'data' && builtIn.data === data;
    return !isBuiltIn && !isUnseen(data) && !this.surroundings.isLibraryType(data);
  }

  private typeName(data: DataType): string {
    if (data === TAGS) throw new CannotSpecialise('This needs a type that holds a polymorphic variant.');
    if (isPackage(data)) throw new CannotSpecialise('This needs the type of a first-class module.');
    if (isUnseen(data) && !/^[A-Z].*[^_]$/.test(data.name))
      throw new CannotSpecialise('This needs a type that Atmost cannot write out.');
    if (!this.isOwn(data)) {
      this.needsLibrary(data.name);
      return data.name;
    }
    if (!this.types.has(data)) {
      this.types.set(data, this.typeNames.fresh(data.name.slice(data.name.lastIndexOf('.') + 1)));
      for (const constructor of data.constructors) this.declare(constructor);
    }
    return this.types.get(data)!;
  }

  private declare(constructor: Constructor): void {
    const isPlainRecord = isRecord(constructor);
    this.names.set(constructor, isPlainRecord ? '' : this.constructorNames.fresh(constructor.name));
    for (const label of constructor.labels ?? [])
      this.names.set(label, isPlainRecord ? this.fieldNames.fresh(label.name) : label.name);
    for (const part of [...constructor.fields, ...(constructor.indices ?? [])]) this.type(part);
  }

  private definition(keyword: string, data: DataType): string {
    const head = `${keyword} ${this.applied(data)}`;
    if (data.open || data.constructors.length === 0) return data.open ? `${head} = ..` : head;
    const variants = data.constructors.map((each) => this.variant(each));
    const line = hang(`${head} =`, variants.join(' | '));
    return line.includes('\n') && variants.length > 1 ? [`${head} =`, ...variants].join('\n  | ') : line;
  }

  private applied(data: DataType): string {
    const parameters = Array.from({ length: data.arity }, (_, id): Type => ({ kind: 'variable', id }));
    return this.type({ kind: 'data', data, arguments: parameters });
  }

  private variant(constructor: Constructor): string {
    const { labels, fields, indices, data } = constructor;
    const name = this.names.get(constructor)!;
    const written = labels?.map((label, index) => {
      const type = label.mutable ? typeParts(fields[index]!)[0]! : fields[index]!;
      const own = indices ? [] : variablesIn(type).filter((id) => id >= data.arity);
      const quantified = own.map((id) => this.type({ kind: 'variable', id })).join(' ');
      return `${label.mutable ? 'mutable ' : ''}${this.names.get(label)} : ${quantified && `${quantified}. `}${this.type(type)}`;
    });
    const held = written ? `{ ${written.join('; ')} }` : fields.map((field) => this.tight(field)).join(' * ');
    if (!indices) return name && held ? `${name} of ${held}` : name + held;
    return `${name} : ${held && `${held} -> `}${this.type({ kind: 'data', data, arguments: indices })}`;
  }

  private type(type: Type): string {
    switch (type.kind) {
      case 'variable':
        return type.id < 26 ? `'${String.fromCharCode(97 + type.id)}` : `'a${type.id}`;
      case 'arrow': {
        const { label, from, to } = type;
        const taken = this.tight(label?.optional ? typeParts(from)[0]! : from);
        return `${label ? `${label.optional ? '?' : ''}${label.name}:` : ''}${taken} -> ${this.type(to)}`;
      }
      case 'tuple':
        return type.parts.map((part) => this.tight(part)).join(' * ');
      case 'data': {
        const [name, [first, second]] = [this.typeName(type.data), type.arguments];
        if (!first) return name;
        return second
          ? `(${type.arguments.map((each) => this.type(each)).join(', ')}) ${name}`
          : `${this.tight(first)} ${name}`;
      }
    }
  }

  private tight(type: Type): string {
    return type.kind === 'arrow' || type.kind === 'tuple' ? `(${this.type(type)})` : this.type(type);
  }
}
