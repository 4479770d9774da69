import type * as Surface from '../../syntax/surface.ts';
import { mayBeInterrupted } from '../../text/interruption.ts';
import { Table, within, type Definition, type Module, type Scope } from './names.ts';
import { readConstructor, readType, useFields } from './read-types.ts';
import type { Reading } from './reading.ts';

const LOCAL = { isLocal: true };

export class ExpressionReader {
  constructor(
    private readonly reading: Reading,
    private readonly moduleOf: (module: Surface.ModuleExpression, scope: Scope) => Module,
  ) {}

  /** Gives what they define. `afterEach` is told where the binding's value began among the occurrences. */
  bindings(
    { recursive, bindings }: Surface.Bindings,
    scope: Scope,
    structure?: Table,
    afterEach?: (binding: Surface.Binding, from: number) => void,
  ): Definition[] {
    const defined = bindings.reduce<Binding>(
      (group, { pattern }) => (this.pattern(pattern, scope, group), group),
      { group: structure ?? new Table(), isLocal: !structure, defined: [] },
    ).defined;
    const inner = recursive ? within(scope, defined) : scope;
    for (const binding of bindings) {
      const from = this.reading.occurrences.length;
      this.expression(binding.value, inner);
      afterEach?.(binding, from);
    }
    return defined;
  }

  expression(expr: Surface.Expression | undefined, scope: Scope): void {
    if (!expr) return;
    mayBeInterrupted();
    const { reading } = this;
    const read = (parts: readonly (Surface.Expression | undefined)[]): void =>
      parts.forEach((part) => this.expression(part, scope));
    switch (expr.kind) {
      case 'constant':
        return;
      case 'variable':
        return void reading.use('values', expr, scope);
      case 'constructor':
        reading.use('constructors', expr.name, scope);
        return read([expr.argument]);
      case 'tuple':
        return read(expr.parts);
      case 'list':
      case 'array':
        return read(expr.elements);
      case 'record':
        useFields(
          reading,
          expr.fields.map(({ name }) => name),
          scope,
          !expr.base,
        );
        return read([expr.base, ...expr.fields.map(({ value }) => value)]);
      case 'field':
        useFields(reading, [expr.name], scope, false);
        return read([expr.record]);
      case 'index':
        return read([expr.target, expr.index]);
      case 'assign':
        return read([expr.target, expr.value]);
      case 'extension':
        return reading.passOver(reading.site.place(expr.span), scope);
      case 'assert':
      case 'lazy':
      case 'attributed':
      case 'labelled':
        return read([expr.body]);
      case 'abstracting': {
        const types = new Table();
        for (const name of expr.types) reading.define('types', name, types, LOCAL);
        return this.expression(expr.body, { names: types, outer: scope });
      }
      case 'open':
        return this.expression(expr.body, { names: this.moduleOf(expr.module, scope), outer: scope });
      case 'let-module': {
        const members = this.moduleOf(expr.binding.value, scope);
        const module = reading.define('modules', expr.binding.name, new Table(), {
          ...LOCAL,
          members: () => members,
        });
        return this.expression(expr.body, within(scope, [module]));
      }
      case 'let-exception':
        return this.expression(
          expr.body,
          within(scope, readConstructor(reading, expr.constructor, scope, new Table(), LOCAL)),
        );
      case 'let-operator':
        for (const { operator } of expr.bindings) reading.use('values', operator, scope);
        return this.expression(expr.body, within(scope, this.bindings({ ...expr, recursive: false }, scope)));
      case 'while':
        return read([expr.condition, expr.body]);
      case 'for':
        read([expr.first, expr.last]);
        return this.expression(expr.body, this.bound(expr.index, scope));
      case 'annotated':
        read([expr.body]);
        return readType(reading, expr.type, scope);
      case 'apply':
        return read([expr.callee, ...expr.arguments]);
      case 'fun': {
        const group = new Table();
        const inner = expr.parameters.reduce((outer, { pattern, fallback }) => {
          this.expression(fallback, outer);
          return this.bound(pattern, outer, group);
        }, scope);
        return this.expression(expr.body, inner);
      }
      case 'function':
        return this.cases(expr.cases, scope);
      case 'fix':
        return this.expression(
          expr.body,
          within(scope, [reading.define('values', expr.name, new Table(), LOCAL)]),
        );
      case 'let':
        return this.expression(expr.body, within(scope, this.bindings(expr, scope)));
      case 'if':
        return read([expr.condition, expr.consequent, expr.alternative]);
      case 'match':
        read([expr.scrutinee]);
        return this.cases(expr.cases, scope);
      case 'try':
        read([expr.body]);
        return this.cases(expr.cases, scope);
      case 'sequence':
        return read([...expr.effects, expr.result]);
    }
  }

  private cases(cases: readonly Surface.Case[], scope: Scope): void {
    for (const { pattern, guard, body } of cases) {
      const inner = this.bound(pattern, scope);
      this.expression(guard, inner);
      this.expression(body, inner);
    }
  }

  private bound(pattern: Surface.Pattern, scope: Scope, group = new Table()): Scope {
    const binding: Binding = { group, isLocal: true, defined: [] };
    this.pattern(pattern, scope, binding);
    return within(scope, binding.defined);
  }

  private pattern(pattern: Surface.Pattern | undefined, scope: Scope, binding: Binding): void {
    if (!pattern) return;
    const { reading } = this;
    const read = (parts: readonly (Surface.Pattern | undefined)[]): void =>
      parts.forEach((part) => this.pattern(part, scope, binding));
    switch (pattern.kind) {
      case 'constant':
      case 'any':
      case 'range':
        return;
      case 'variable':
        return this.bind(pattern, scope, binding);
      case 'constructor':
        reading.use('constructors', pattern.name, scope);
        return read([pattern.argument]);
      case 'tuple':
        return read(pattern.parts);
      case 'list':
      case 'array':
        return read(pattern.elements);
      case 'record':
        useFields(
          reading,
          pattern.fields.map(({ name }) => name),
          scope,
          false,
        );
        return read(pattern.fields.map(({ value }) => value));
      case 'lazy':
      case 'exception':
      case 'attributed':
        return read([pattern.body]);
      case 'open':
        return this.pattern(
          pattern.body,
          { names: reading.useModule(pattern.module, scope), outer: scope },
          binding,
        );
      case 'tags':
        return void reading.use('types', pattern.type, scope);
      case 'annotated':
        read([pattern.body]);
        return readType(reading, pattern.type, scope);
      case 'or': {
        const from = binding.defined.length;
        read([pattern.left]);
        const left = [...(binding.left?.all() ?? []), ...binding.defined.slice(from)];
        return this.pattern(pattern.right, scope, { ...binding, left: new Table(left) });
      }
      case 'alias':
        read([pattern.body]);
        return this.bind(pattern.name, scope, binding);
    }
  }

  private bind(written: Surface.Name, scope: Scope, { group, isLocal, defined, left }: Binding): void {
    const { reading } = this;
    const { name } = written;
    if (name === reading.interest.probe?.name) reading.interest.probe.found('pattern', scope, []);
    const target = left?.get('values', name);
    if (!target) return void defined.push(reading.define('values', written, group, { isLocal }));
    const span = reading.site.place(written.span);
    reading.occurrences.push({ space: 'values', name, span, target, role: 'definition' });
  }
}

/** Where the variables of a pattern go. */
interface Binding {
  readonly group: Table;
  readonly isLocal: boolean;
  readonly defined: Definition[];
  /** On the right of a `|`: those of its left, which are the same variables. */
  readonly left?: Table;
}
