// Walks expressions and patterns, and adds what they bind to the resolver's environment.
import type { Definition, Environment, Module } from '../../modules/definitions.ts';
import { UNSEEN } from '../../modules/modules.ts';
import { constrained } from '../../modules/signatures.ts';
import { extended } from '../../modules/structure.ts';
import type * as Surface from '../../syntax/surface.ts';
import { mayBeInterrupted } from '../../text/interruption.ts';
import type { Target } from './names.ts';
import {
  FIRST_CLASS,
  readConstructor,
  inlineRecordOf,
  readPackage,
  readType,
  useFields,
  withAbstractTypes,
  type InlineRecord,
} from './read-types.ts';
import type { Group, Reading } from './reading.ts';

/** Where the names of a pattern go. */
interface Binding {
  readonly group: Group;
  readonly defined: Target[];
  /** Those of `(module M)`. */
  readonly modules: { readonly name: Surface.Name; readonly module: Module }[];
  /** On the right of a `|`: those of its left, which are the same variables. */
  readonly left?: readonly Target[];
}

const MODULE_NAME = /^\p{Lu}/u;

/** The walks over modules and objects, which hold expressions in turn. */
export interface InnerReaders {
  module(module: Surface.ModuleExpression, scope: Environment): Module;
  object(body: Surface.ClassBody, scope: Environment): void;
}

export class ExpressionReader {
  /** For the `r` of `Node r`. */
  private readonly inlineRecords = new Map<Definition | undefined, InlineRecord>();

  constructor(
    readonly reading: Reading,
    private readonly inner: InnerReaders,
  ) {}

  /** What is defined during the walk is local. */
  locally<Result>(walk: () => Result): Result {
    const { reading } = this;
    const { isLocal } = reading;
    reading.isLocal = true;
    const result = walk();
    reading.isLocal = isLocal;
    return result;
  }

  /** Gives the scope after them. `afterEach` is told where the binding's value began among the occurrences. */
  bindings(
    { recursive, bindings }: Surface.Bindings,
    scope: Environment,
    group: Group = new Set(),
    afterEach?: (binding: Surface.Binding, from: number) => void,
  ): Environment {
    const after = this.boundByAll(
      bindings.map(({ pattern }) => pattern),
      scope,
      group,
    );
    for (const binding of bindings) {
      const from = this.reading.occurrences.length;
      this.locally(() => this.expression(binding.value, recursive ? after : scope));
      afterEach?.(binding, from);
    }
    return after;
  }

  parameters(parameters: readonly Surface.Parameter[], scope: Environment): Environment {
    const group: Group = new Set();
    return parameters.reduce((outer, { pattern, fallback }) => {
      this.expression(fallback, outer);
      return this.boundByAll([pattern], outer, group);
    }, scope);
  }

  opening(module: Surface.ModuleExpression, scope: Environment): Environment {
    return extended(scope, 'open', this.inner.module(module, scope));
  }

  bound(pattern: Surface.Pattern, scope: Environment): Environment {
    return this.boundByAll([pattern], scope, new Set());
  }

  expression(expr: Surface.Expression | undefined, scope: Environment, inline?: InlineRecord): void {
    if (!expr) return;
    mayBeInterrupted();
    const { reading } = this;
    const read = (parts: readonly (Surface.Expression | undefined)[]): void =>
      parts.forEach((part) => this.expression(part, scope));
    switch (expr.kind) {
      case 'constant':
      case 'refutation':
        return;
      case 'variable':
        return void reading.use('values', expr, scope);
      case 'constructor':
        reading.use('constructors', expr.name, scope);
        return this.expression(expr.argument, scope, inlineRecordOf(expr.name, scope));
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
          inline,
        );
        return read([expr.base, ...expr.fields.map(({ value }) => value)]);
      case 'field':
        useFields(reading, [expr.name], scope, false, () => this.inlineFieldsOf(expr.record, scope));
        return read([expr.record]);
      case 'index':
        if (MODULE_NAME.test(expr.through.name)) reading.use('values', expr.through, scope);
        return read([expr.target, expr.index]);
      case 'assign':
        return read([expr.target, expr.value]);
      case 'extension':
        return reading.passOver(reading.place(expr.span), scope);
      case 'assert':
      case 'lazy':
      case 'attributed':
      case 'labelled':
      case 'extended':
        return read([expr.body]);
      case 'abstracting': {
        const group: Group = new Set();
        const types = expr.types.map((name) => reading.define('types', name, group));
        return this.expression(expr.body, reading.within(scope, types));
      }
      case 'open':
        return this.expression(expr.body, this.opening(expr.module, scope));
      case 'let-module': {
        const { name, value } = expr.binding;
        const module = this.inner.module(value, scope);
        reading.define('modules', name, new Set());
        return this.expression(
          expr.body,
          reading.withModule(scope, name, () => module),
        );
      }
      case 'pack':
        reading.pinAll(this.inner.module(expr.module, scope), FIRST_CLASS);
        return expr.type && readType(reading, expr.type, scope);
      case 'object':
        return this.inner.object(expr, scope);
      case 'new':
        return void reading.use('types', expr.name, scope);
      case 'send':
        return read([expr.target]);
      case 'copy':
        return read(expr.fields.map(({ value }) => value));
      case 'let-exception':
        return this.expression(
          expr.body,
          reading.within(scope, readConstructor(reading, expr.constructor, scope, new Set())),
        );
      case 'let-operator':
        for (const { operator } of expr.bindings) reading.use('values', operator, scope);
        return this.expression(expr.body, this.bindings({ ...expr, recursive: false }, scope));
      case 'while':
        return read([expr.condition, expr.body]);
      case 'for':
        read([expr.first, expr.last]);
        return this.expression(expr.body, this.bound(expr.index, scope));
      case 'annotated': {
        const { type } = expr;
        const inner = type.kind === 'polymorphic' ? withAbstractTypes(reading, type, scope) : scope;
        this.expression(expr.body, inner);
        return readType(reading, type.kind === 'polymorphic' ? type.body : type, inner);
      }
      case 'apply':
        return read([expr.callee, ...expr.arguments]);
      case 'fun':
        return this.expression(expr.body, this.parameters(expr.parameters, scope));
      case 'function':
        return this.cases(expr.cases, scope);
      case 'fix':
        return this.expression(
          expr.body,
          reading.within(scope, [reading.define('values', expr.name, new Set())]),
        );
      case 'let':
        return this.expression(expr.body, this.bindings(expr, scope));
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

  private inlineFieldsOf(record: Surface.Expression, scope: Environment): readonly Definition[] {
    const isPlain = record.kind === 'variable' && !record.name.includes('.');
    return (isPlain ? this.inlineRecords.get(scope.member('values', record.name))?.() : undefined) ?? [];
  }

  private cases(cases: readonly Surface.Case[], scope: Environment): void {
    for (const { pattern, guard, body } of cases) {
      const inner = this.bound(pattern, scope);
      this.expression(guard, inner);
      this.expression(body, inner);
    }
  }

  private boundByAll(patterns: readonly Surface.Pattern[], scope: Environment, group: Group): Environment {
    const { reading } = this;
    const binding: Binding = { group, defined: [], modules: [] };
    for (const pattern of patterns) this.pattern(pattern, scope, binding);
    return binding.modules.reduce(
      (outer, { name, module }) => reading.withModule(outer, name, () => module),
      reading.within(scope, binding.defined),
    );
  }

  private pattern(
    pattern: Surface.Pattern | undefined,
    scope: Environment,
    binding: Binding,
    inline?: InlineRecord,
  ): void {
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
        return this.bind(pattern, scope, binding, inline);
      case 'constructor': {
        reading.use('constructors', pattern.name, scope);
        const types = (pattern.existentials ?? []).map((name) =>
          reading.define('types', name, binding.group),
        );
        binding.defined.push(...types);
        return this.pattern(
          pattern.argument,
          reading.within(scope, types),
          binding,
          inlineRecordOf(pattern.name, scope),
        );
      }
      case 'effect':
        return read([pattern.body, pattern.continuation]);
      case 'extension':
        return reading.passOver(reading.place(pattern.span), scope);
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
          inline,
        );
        return read(pattern.fields.map(({ value }) => value));
      case 'lazy':
      case 'exception':
      case 'attributed':
        return read([pattern.body]);
      case 'open':
        return this.pattern(pattern.body, this.opening({ kind: 'path', ...pattern.module }, scope), binding);
      case 'tags':
        return void reading.use('types', pattern.type, scope);
      case 'annotated':
        if (
          pattern.body.kind === 'variable' &&
          MODULE_NAME.test(pattern.body.name) &&
          pattern.type.kind === 'package'
        )
          return this.unpack(
            pattern.body,
            constrained(UNSEEN, readPackage(reading, pattern.type, scope)),
            binding,
          );
        read([pattern.body]);
        return readType(reading, pattern.type, scope);
      case 'or': {
        const from = binding.defined.length;
        read([pattern.left]);
        const left = [...(binding.left ?? []), ...binding.defined.slice(from)];
        return this.pattern(pattern.right, scope, { ...binding, left });
      }
      case 'alias':
        this.pattern(pattern.body, scope, binding, inline);
        return this.bind(pattern.name, scope, binding, inline);
    }
  }

  private bind(written: Surface.Name, scope: Environment, binding: Binding, inline?: InlineRecord): void {
    const { reading } = this;
    const { name } = written;
    if (name === reading.interest.probe)
      reading.probed ??= { space: 'pattern', owner: scope, path: [], reading };
    if (MODULE_NAME.test(name)) return this.unpack(written, UNSEEN, binding);
    const target = binding.left?.find((each) => each.name === name);
    if (!target) {
      const variable = reading.define('values', written, binding.group);
      if (inline) this.inlineRecords.set(variable.definition, inline);
      return void binding.defined.push(variable);
    }
    reading.occurrences.push({
      space: 'values',
      name,
      span: reading.place(written.span),
      target,
      role: 'definition',
    });
  }

  private unpack(name: Surface.Name, module: Module, { group, modules }: Binding): void {
    this.reading.define('modules', name, group);
    modules.push({ name, module });
  }
}
