// Calls of the prelude's functions, written from their types so that a new function is checked without being listed.
import type { Type } from '../../server/src/core/data-types.ts';
import { preludeText } from '../../server/src/library/prelude.ts';
import { Document } from '../../server/src/engine/document.ts';
import { analyserFor } from '../../server/src/engine/item-cache.ts';
import { runOcaml } from './top-level.ts';

export interface LibraryFunction {
  /** In `S` and `M` for the instances of `Set.Make` and `Map.Make`, which a check must define. */
  readonly name: string;
  readonly parameters: readonly { readonly type: Type; readonly label: string }[];
  readonly result: Type;
}

const INSTANCES: Readonly<Record<string, string>> = { Set: 'S', Map: 'M' };
const INSTANCES_ON_INT = 'module S = Set.Make (Int) module M = Map.Make (Int)';
/** The others work on numbers, do input and output, take formats, or only rename these. */
const CHECKED =
  'Array Buffer Bytes Dynarray Either Fun Hashtbl Lazy List Map Option Queue Result Seq Set Stack String'.split(
    ' ',
  );
/** They could overrun memory in OCaml, or take what cannot be made of any integer. */
const LEFT_OUT =
  /unsafe_(blit|fill)|_(uchar|int(32|64)_..|channel)$|^(output_buffer|shuffle|append_iter|add_substitute)$/;

/** One in every `stride`, if the installed OCaml has it too. */
export function libraryFunctions(stride: number): LibraryFunction[] {
  const { scope } = new Document('ml', 'steps', undefined, { analyse: analyserFor(undefined) }).setText(
    INSTANCES_ON_INT,
  );
  const all = CHECKED.flatMap((module) => {
    const definition = new RegExp(`^${module in INSTANCES ? '  ' : ''}let (?:rec )?(\\w+)`, 'gm');
    const chosen = [...preludeText(module).matchAll(definition)].filter(
      ([, own], index) => index % stride === 0 && !LEFT_OUT.test(own),
    );
    return chosen.map(([, own]) => {
      const name = `${INSTANCES[module] ?? module}.${own}`;
      return { name, ...signatureOf(scope.find('values', name)!.meaning.type!) };
    });
  });
  const callable = all.filter(({ parameters }) => parameters.length > 0);
  const answers = runOcaml(
    [INSTANCES_ON_INT],
    callable.map(({ name }) => ({ call: `ignore ${name}` })),
  );
  const known = callable.filter((_, index) => answers[index] === '()');
  if (known.length < callable.length / 2)
    throw new Error(`OCaml knows only ${known.length} of the prelude's functions.`);
  return known;
}

/** A sequence is taken as a value, not as a function. Optional parameters are left out. */
export function signatureOf(type: Type): Omit<LibraryFunction, 'name'> {
  if (type.kind !== 'arrow' || kindOf(type) === 'seq') return { parameters: [], result: type };
  const { from, label } = type;
  const { parameters, result } = signatureOf(type.to);
  const own = label?.optional ? [] : [{ type: from, label: label ? `~${label.name}:` : '' }];
  return { parameters: [...own, ...parameters], result };
}

/** `int` for a type variable too, `seq`, `function`, `tuple`, or the name of the type, without a final `.t`. */
export function kindOf(type: Type): string {
  if (type.kind === 'variable') return 'int';
  if (type.kind === 'tuple') return 'tuple';
  if (type.kind === 'arrow')
    return type.to.kind === 'data' && type.to.data.name === 'Seq.node' ? 'seq' : 'function';
  return type.data.name.replace(/\.t$/, '');
}

/** The types that it holds. */
export function partsOf(type: Type): readonly Type[] {
  if (type.kind === 'arrow') return partsOf(type.to);
  return type.kind === 'tuple' ? type.parts : type.kind === 'data' ? type.arguments : [];
}

/** What a check chooses of the values that it passes. */
export interface Inputs {
  /** An expression of type `int`, of which the other scalars are made. */
  readonly number: string;
  /** A list of integers, of which the collection at this position among the arguments is made. */
  numbers(position: number): string;
  /** The body of a function with these integer parameters. `resultFrom` makes its result of an integer. */
  body(integers: readonly string[], result: Type, resultFrom: (number: string) => string): string;
}

export function argumentsOf({ name, parameters }: LibraryFunction, inputs: Inputs): string[] {
  let collections = 0;
  const valueOf = (type: Type, number: string, numbers: () => string): string => {
    const [first, second] = partsOf(type);
    const small = (part: Type, from = number): string => valueOf(part, from, () => `[ ${from}; 1 ]`);
    const list = (): string => (kindOf(first) === 'int' ? numbers() : mapped(small(first, 'e')));
    const mapped = (element: string): string => `(List.map (fun e -> ${element}) ${numbers()})`;
    const filled = (create: string, add: string): string =>
      `(let c = ${create} in List.iter (fun e -> ${add}) ${numbers()}; c)`;
    const text = (): string => `(String.of_seq (List.to_seq ${mapped('Char.chr (97 + (e land 15))')}))`;
    const either = (odd: string, even: string): string =>
      `(if ${number} land 1 = 1 then ${odd} else ${even})`;
    const makers: Record<string, (() => string) | undefined> = {
      int: () => number,
      unit: () => '()',
      bool: () => either('true', 'false'),
      char: () => `(Char.chr (97 + (${number} land 15)))`,
      string: text,
      bytes: () => `(Bytes.of_string ${text()})`,
      tuple: () =>
        `(${partsOf(type)
          .map((part) => small(part))
          .join(', ')})`,
      option: () => either(`Some ${small(first)}`, 'None'),
      result: () => either(`Ok ${small(first)}`, `Error ${small(second)}`),
      Either: () => either(`Either.Left ${small(first)}`, `Either.Right ${small(second)}`),
      lazy_t: () => `(lazy ${small(first)})`,
      list,
      array: () => `(Array.of_list ${list()})`,
      seq: () => `(List.to_seq ${list()})`,
      S: () => `(S.of_list ${numbers()})`,
      M: () => `(M.of_seq (List.to_seq ${mapped(`(e, ${small(first, 'e')})`)}))`,
      Hashtbl: () => filled('Hashtbl.create 1', 'Hashtbl.add c e e'),
      Queue: () => filled('Queue.create ()', 'Queue.add e c'),
      Dynarray: () => `(Dynarray.of_list ${list()})`,
      Stack: () => filled('Stack.create ()', 'Stack.push e c'),
      Buffer: () => filled('Buffer.create 1', "Buffer.add_char c 'a'"),
      function: () => {
        const { parameters: own, result } = signatureOf(type);
        const integers = own.flatMap((each, index) => {
          const kind = kindOf(each.type);
          return kind === 'int' ? `p${index}` : kind === 'char' ? `(Char.code p${index})` : [];
        });
        const body = inputs.body(integers, result, (from) => small(result, from));
        return `(fun ${own.map((_, index) => `p${index}`).join(' ')} -> ${body})`;
      },
    };
    const make = makers[kindOf(type)];
    if (!make) throw new Error(`${name} takes a ${kindOf(type)}, of which no value can be made.`);
    return make();
  };
  return parameters.map(({ type }) => valueOf(type, inputs.number, () => inputs.numbers(collections++)));
}

export function callOf({ name, parameters }: LibraryFunction, args: readonly string[]): string {
  return [name, ...args.map((argument, index) => parameters[index].label + argument)].join(' ');
}
