// What gets a report: a top-level definition, a local function, or one use of a higher-order function.
// Each is called with arguments of any size; a variable that it captures is one more such argument.
import type { Type } from '../core/data-types.ts';
import type { Binder, Binding, Expr } from '../core/language.ts';
import { freeBinders } from '../core/traverse.ts';
import type { GroupTypes } from '../types/infer.ts';
import { namesIn, parametersOf, withAllNames } from './describe/parameters.ts';
import type { Named, Naming } from './describe/parameters.ts';
import { layoutOf, type Bound } from './layout.ts';
import { closureOf, withRecursive } from './paths/code.ts';
import type { Instance, Owner } from './paths/code.ts';
import type { Evaluator } from './paths/evaluator.ts';
import { bind } from './paths/patterns.ts';
import type { Environment } from './paths/patterns.ts';
import { OUTERMOST, outermost } from './paths/position.ts';
import type { Scope } from './paths/position.ts';
import { onEach } from './paths/state.ts';
import type { Outcome, State } from './paths/state.ts';
import { argumentsOf, holdsFunctions, resultOf, shapeOfType, tuple } from './sizes/shape.ts';
import type { Shape } from './sizes/shape.ts';
import { ANYTHING } from './sizes/sized.ts';
import type { Node, Sized } from './sizes/sized.ts';

export interface Subject {
  /** What it captures, then its arguments. */
  readonly inputs: readonly Named[];
  readonly input: Shape;
  /** Its arguments; those that a use has fixed have no input. */
  readonly parameters: readonly { readonly type: Type; readonly input?: number }[];
  readonly type: Type;
  readonly result: Type;
  readonly run: (evaluator: Evaluator, inputs: readonly Sized[], state: State) => Outcome[];
}

export class Subjects {
  constructor(
    private readonly owner: Owner,
    private readonly types: GroupTypes,
    private readonly globalParameters: (name: string) => readonly Naming[],
  ) {}

  parametersOf(expr: Expr, visiting: readonly Binder[] = []): readonly Naming[] {
    return parametersOf(expr, (name) => {
      if (name.kind === 'global') return this.globalParameters(name.name);
      const value =
        !visiting.includes(name.binder) &&
        visiting.length < 8 &&
        this.types.ofBinder(name.binder).kind === 'arrow' &&
        this.functionNamed(name.binder)?.value;
      return value ? this.parametersOf(value, [...visiting, name.binder]) : [];
    });
  }

  /** A definition that takes no arguments costs what computing it does. */
  ofDefinition(
    { binder, value }: Binding,
    namings: readonly Naming[],
    computed: () => Sized | Instance,
  ): Subject {
    const type = this.types.ofBinder(binder);
    return this.subject(type, namings, value, [], (evaluator, _, args, state) => {
      if (args.length === 0) {
        const { owner } = this;
        const environment = owner.group.recursive
          ? withRecursive(owner.group.definitions, owner, undefined)
          : undefined;
        const outcomes = evaluator.evaluate(value, outermost(owner, environment, true, false), state);
        // Another name for something unseen, whose type nothing tells, is taken for the function that it mostly is.
        return type.kind === 'variable' && isName(value)
          ? onEach(outcomes, (named) =>
              isUnseen(named.value)
                ? evaluator.apply(named.value, [ANYTHING], OUTERMOST, named.state)
                : [named],
            )
          : outcomes;
      }
      return onEach(evaluator.valueOf(computed(), state), (callee) =>
        evaluator.apply(callee.value, args, OUTERMOST, callee.state),
      );
    });
  }

  ofLocal(binder: Binder): Subject | undefined {
    const value = this.functionNamed(binder)?.value;
    if (!value || this.types.ofBinder(binder).kind !== 'arrow') return undefined;
    const name: Expr = { kind: 'local', binder, span: binder.span };
    return this.ofCall(name, [], this.types.ofBinder(binder), value);
  }

  /** With the functions that this use passes; the other arguments stay general. */
  ofUse(name: Expr): Subject | undefined {
    const call = layoutOf(this.owner).parents.get(name);
    if (call?.kind !== 'apply' || call.callee !== name) return undefined;
    if (name.kind !== 'global' && (name.kind !== 'local' || !this.functionNamed(name.binder)))
      return undefined;
    const fixed = call.arguments.map((argument) =>
      this.types.ofExpr(argument).kind === 'arrow' ? argument : undefined,
    );
    return fixed.some(Boolean) ? this.ofCall(name, fixed, this.types.ofExpr(name), call) : undefined;
  }

  /** One evaluation of an expression that is not a function. */
  ofExpression(expr: Expr): Subject {
    const [captured, functions] = this.needsOf([expr]);
    return this.subject(this.types.ofExpr(expr), [], expr, captured, (evaluator, values, _, start) =>
      this.scopesOf(evaluator, captured, values, functions, start).flatMap(({ state, scope }) =>
        evaluator.evaluate(expr, { ...scope, free: false }, state),
      ),
    );
  }

  private ofCall(callee: Expr, fixed: readonly (Expr | undefined)[], type: Type, context: Expr): Subject {
    const exprs = [callee, ...fixed.filter((argument) => argument !== undefined)];
    const [captured, functions] = this.needsOf(exprs);
    const run: Run = (evaluator, values, args, state) => {
      const together: Expr = { kind: 'tuple', parts: exprs, span: callee.span };
      return this.scopesOf(evaluator, captured, values, functions, state)
        .flatMap(({ state, scope }) => evaluator.evaluate(together, scope, state))
        .flatMap(({ state, value }) => {
          const [function_, ...passed] = (value as Node).fields;
          const general = [...args];
          const all = argumentsOf(type).map((_, i) => (fixed[i] ? passed : general).shift()!);
          return evaluator.apply(function_!, all, OUTERMOST, state);
        });
    };
    return this.subject(type, this.parametersOf(callee), context, captured, run, fixed);
  }

  /** Where the captured names have these values and the local functions are defined, at no charge. */
  private scopesOf(
    evaluator: Evaluator,
    captured: readonly Binder[],
    values: readonly Sized[],
    functions: readonly Binder[],
    start: State,
  ): { state: State; scope: Scope }[] {
    const { owner } = this;
    const scope = (environment: Environment): Scope => outermost(owner, environment, 'outermost', true);
    const outer = captured.reduce<Environment>(
      (rest, binder, i) => bind(rest, binder, values[i]!),
      undefined,
    );
    let runs = [{ state: start, environment: outer }];
    for (const binder of functions) {
      const { value, siblings } = this.functionNamed(binder)!;
      runs = runs.flatMap(({ state, environment }) => {
        if (siblings) return [{ state, environment: withRecursive(siblings, owner, environment) }];
        if (value.kind === 'fun')
          return [{ state, environment: bind(environment, binder, closureOf(value, owner, environment)) }];
        return evaluator
          .evaluate(value, scope(environment), state)
          .map((each) => ({ state: each.state, environment: bind(environment, binder, each.value) }));
      });
    }
    return runs.map(({ state, environment }) => ({ state, scope: scope(environment) }));
  }

  private subject(
    type: Type,
    namings: readonly Naming[],
    context: Expr,
    captured: readonly Binder[],
    run: Run,
    fixed: readonly (Expr | undefined)[] = [],
  ): Subject {
    const all = argumentsOf(type).map((each, i) => ({
      type: each,
      naming: namings[i] ?? {},
      isFixed: fixed[i] !== undefined,
    }));
    const open = [
      ...captured.map((binder) => ({
        type: this.types.ofBinder(binder),
        naming: { name: binder.synthetic ? undefined : binder.name },
      })),
      ...all.filter(({ isFixed }) => !isFixed),
    ];
    const outlines = open.map((each) => shapeOfType(each.type, '_'));
    const isNamed = open.every(
      ({ naming: { name } }, i) => name && open.findIndex((each) => each.naming.name === name) === i,
    );
    const inputs = withAllNames(
      open.map(({ naming }) => naming),
      outlines,
      isNamed ? new Set() : namesIn(context),
      captured.length,
    );
    return {
      inputs,
      input: tuple(
        open.map((each, i) =>
          holdsFunctions(outlines[i]!) ? shapeOfType(each.type, inputs[i]!.name) : outlines[i]!,
        ),
      ),
      parameters: all.map((each) => ({
        type: each.type,
        input: each.isFixed ? undefined : open.indexOf(each),
      })),
      type,
      result: resultOf(type),
      run: (evaluator, values, state) =>
        run(evaluator, values.slice(0, captured.length), values.slice(captured.length), state),
    };
  }

  /** The variables that some expressions capture, and the local functions that they use, callees first. */
  private needsOf(exprs: readonly Expr[]): [captured: Binder[], functions: Binder[]] {
    const [seen, captured, functions] = [new Set<Binder>(), [] as Binder[], [] as Binder[]];
    const visit = (binder: Binder): void => {
      if (seen.has(binder)) return;
      const local = this.functionNamed(binder);
      const bindings = local?.siblings ?? (local ? [{ binder, value: local.value }] : []);
      for (const each of [{ binder }, ...bindings]) seen.add(each.binder);
      for (const { value } of bindings) freeBinders(value).forEach(visit);
      (local ? functions : captured).push(binder);
    };
    exprs.flatMap(freeBinders).forEach(visit);
    return [captured, functions];
  }

  /** A `let` of a function, or a `let rec`. */
  private functionNamed(binder: Binder): Bound | undefined {
    const bound = layoutOf(this.owner).bindings.get(binder);
    return bound && (bound.siblings || this.types.ofBinder(binder).kind === 'arrow') ? bound : undefined;
  }
}

function isName(expr: Expr): boolean {
  return expr.kind === 'annotated' ? isName(expr.body) : expr.kind === 'global' || expr.kind === 'foreign';
}

function isUnseen(value: Sized): boolean {
  if (value.kind === 'node') return value.head.kind === 'parameter';
  return value.kind === 'unknown' && ['unseen', 'parameter'].includes(value.loss?.cause ?? '');
}

type Run = (
  evaluator: Evaluator,
  captured: readonly Sized[],
  args: readonly Sized[],
  state: State,
) => Outcome[];
