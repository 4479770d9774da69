/** The paper's terms, and every way to annotate one, found by search. It shares no code with the analysis. */

/** Variables are de Bruijn indices. `fix` is `fix (λf. λx. body)`, the only form that OCaml has. */
export type Term =
  | { readonly kind: 'variable'; readonly index: number }
  | { readonly kind: 'constant' | 'late' }
  | { readonly kind: 'lambda' | 'fix' | 'apply' | 'op' | 'if'; readonly parts: readonly Term[] };

/** Subterms are numbered in preorder. Each list is ascending. */
export interface Completion {
  readonly underlined: readonly number[];
  readonly lifted: readonly number[];
  /** The λs whose parameter has the type Λ. */
  readonly lateParameters: readonly number[];
}

export const BINDERS = { lambda: 1, fix: 2, apply: 0, op: 0, if: 0 } as const;
export const ARITY = { lambda: 1, fix: 1, apply: 2, op: 2, if: 3 } as const;

/** All the terms of exactly this many nodes. */
export function* termsOfSize(size: number, bound: number = 0): Generator<Term> {
  if (size === 1) {
    yield* leaves(bound);
    return;
  }
  for (const kind of ['lambda', 'fix', 'apply', 'op', 'if'] as const) {
    for (const parts of sequences(ARITY[kind], size - 1, bound + BINDERS[kind])) yield { kind, parts };
  }
}

export function leaves(bound: number): Term[] {
  const variables = Array.from({ length: bound }, (_, index): Term => ({ kind: 'variable', index }));
  return [...variables, { kind: 'constant' }, { kind: 'late' }];
}

function* sequences(length: number, size: number, bound: number): Generator<Term[]> {
  if (length === 0 && size === 0) yield [];
  for (let first = 1; length > 0 && first <= size - length + 1; first++) {
    for (const rest of sequences(length - 1, size - first, bound)) {
      for (const term of termsOfSize(first, bound)) yield [term, ...rest];
    }
  }
}

type Type = 'B' | 'Λ' | number | readonly [Type, Type];
type Substitution = ReadonlyMap<number, Type>;
type Goal = readonly [term: Term, context: readonly Type[], type: Type];

interface Search {
  readonly goals: readonly Goal[];
  readonly node: number;
  readonly substitution: Substitution;
  readonly underlined: readonly number[];
  readonly lifted: readonly number[];
  readonly parameters: readonly (readonly [number, Type])[];
}

/** Tries both rules of Figure 1 at each operator, with and without LIFT at each subterm. */
export function completions(term: Term): Completion[] {
  const found: Completion[] = [];
  let variables = 0;
  const fresh = (): Type => variables++;

  function search(state: Search): void {
    const [goal, ...others] = state.goals;
    const { node } = state;
    if (!goal) {
      const late = state.parameters.filter(([, type]) => resolve(type, state.substitution) === 'Λ');
      found.push({
        underlined: state.underlined,
        lifted: state.lifted,
        lateParameters: late.map(([at]) => at),
      });
      return;
    }
    const [subterm, context, wanted] = goal;
    for (const rule of rules(subterm, context, fresh)) {
      for (const lift of [false, true]) {
        const substitution = lift
          ? unify([rule.type, wanted], ['B', 'Λ'], state.substitution)
          : unify(rule.type, wanted, state.substitution);
        if (!substitution) continue;
        search({
          goals: [...rule.premises, ...others],
          node: node + 1,
          substitution,
          underlined: rule.dynamic ? [...state.underlined, node] : state.underlined,
          lifted: lift ? [...state.lifted, node] : state.lifted,
          parameters:
            rule.parameter === undefined ? state.parameters : [...state.parameters, [node, rule.parameter]],
        });
      }
    }
  }

  search({
    goals: [[term, [], fresh()]],
    node: 0,
    substitution: new Map(),
    underlined: [],
    lifted: [],
    parameters: [],
  });
  return found;
}

interface Rule {
  readonly type: Type;
  readonly premises: readonly Goal[];
  readonly dynamic?: true;
  readonly parameter?: Type;
}

/** The static rule, then the dynamic one. */
function rules(term: Term, context: readonly Type[], fresh: () => Type): Rule[] {
  if (term.kind === 'variable') return [{ type: context[term.index] as Type, premises: [] }];
  if (!('parts' in term)) return [{ type: term.kind === 'constant' ? 'B' : 'Λ', premises: [] }];
  const [a, b] = [fresh(), fresh()];
  const premises = (bound: Type[], ...types: Type[]): Goal[] =>
    term.parts.map((part, index) => [part, [...bound, ...context], types[index] as Type]);
  const late = (bound: Type[]): Rule => ({
    type: 'Λ',
    premises: premises(bound, 'Λ', 'Λ', 'Λ'),
    dynamic: true,
  });
  switch (term.kind) {
    case 'lambda':
      return [
        { type: [a, b], premises: premises([a], b), parameter: a },
        { ...late(['Λ']), parameter: 'Λ' },
      ];
    case 'fix':
      return [
        { type: [a, b], premises: premises([a, [a, b]], b), parameter: a },
        { ...late(['Λ', 'Λ']), parameter: 'Λ' },
      ];
    case 'apply':
      return [{ type: b, premises: premises([], [a, b], a) }, late([])];
    case 'op':
      return [{ type: 'B', premises: premises([], 'B', 'B') }, late([])];
    case 'if':
      return [{ type: a, premises: premises([], 'B', a, a) }, late([])];
  }
}

function resolve(type: Type, substitution: Substitution): Type {
  const bound = typeof type === 'number' ? substitution.get(type) : undefined;
  return bound === undefined ? type : resolve(bound, substitution);
}

function unify(left: Type, right: Type, substitution: Substitution): Substitution | undefined {
  const [a, b] = [resolve(left, substitution), resolve(right, substitution)];
  if (a === b) return substitution;
  if (typeof a === 'number') return occurs(a, b, substitution) ? undefined : new Map(substitution).set(a, b);
  if (typeof b === 'number') return unify(b, a, substitution);
  if (typeof a === 'string' || typeof b === 'string') return undefined;
  const partial = unify(a[0], b[0], substitution);
  return partial && unify(a[1], b[1], partial);
}

function occurs(variable: number, within: Type, substitution: Substitution): boolean {
  const type = resolve(within, substitution);
  return typeof type === 'object'
    ? type.some((part) => occurs(variable, part, substitution))
    : type === variable;
}
