// The terms and blocks of one top-level definition as OCaml text.
import { EXN, NOTHING, OPTION } from '../core/data-types.ts';
import type { Declarations } from './declarations.ts';
import { applied, atLeast, atom, fits, hang, infix, LEVEL, valueName, type Text } from './layout.ts';
import { constructText, listText, literalText, patternsText, tupleText } from './print-data.ts';
import { primitiveText, subjectText } from './print-primitives.ts';
import { branchesOfIf, variableOf } from './residual.ts';
import type {
  Arm,
  Block,
  Labels,
  Operator,
  ResidualFunction,
  Statement,
  Term,
  Variable,
} from './residual.ts';

export interface Context {
  readonly declarations: Declarations;
  /** `_` for one that is not used. */
  variableName(variable: Variable): string;
  functionName(callee: ResidualFunction): string;
  /** Whether a call that never returns would be taken to have the type of the function's other calls. */
  fixesType(callee: ResidualFunction, isTail: boolean): boolean;
}

export class CodePrinter {
  constructor(private readonly context: Context) {}

  /** `isTail` if its value is that of the definition. */
  block({ statements, results }: Block, isTail = false): Text {
    const last = statements.at(-1);
    const endsInLast = last && (!results || isResultOf(last, results));
    const bindings = (endsInLast ? statements.slice(0, -1) : statements).map((each) => this.statement(each));
    let end = endsInLast
      ? this.term(last.term, isTail)
      : tupleText(results!.map((result) => this.term(result, isTail)));
    const { operator } = last?.term ?? {};
    if (!results && operator?.kind === 'call' && this.context.fixesType(operator.callee, isTail))
      end = { text: `ignore (${end.text}); assert false`, level: LEVEL.sequence };
    if (bindings.length === 0) return end;
    const lines = [...bindings.map(({ text }) => text), end.text];
    const text = bindings.length === 1 && fits(lines.join(' ')) ? lines.join(' ') : lines.join('\n');
    return { text, level: bindings[0]!.level, endsInCases: end.endsInCases };
  }

  /** `let … = …`, without what follows. */
  binding({ targets, destructures, term }: Statement): string {
    const value = this.term(term);
    const pattern = destructures ? this.patterns(destructures) : this.targets(targets);
    const isRecursive = term.operator.kind === 'cycle' && pattern.text !== '_';
    return hang(`let ${isRecursive ? 'rec ' : ''}${pattern.text} =`, value.text);
  }

  parameters(parameters: readonly Variable[], labels: Labels = []): string[] {
    return parameters.map((parameter, index) =>
      labelled(labels[index], this.context.variableName(parameter)),
    );
  }

  private statement(statement: Statement): Text {
    if (statement.targets.length === 0 && !statement.destructures)
      return { text: `${atLeast(LEVEL.if, this.term(statement.term))};`, level: LEVEL.sequence };
    const binding = this.binding(statement);
    return { text: `${binding}${binding.includes('\n') ? '\n' : ' '}in`, level: LEVEL.open };
  }

  private term({ operator, operands }: Term, isTail = false): Text {
    const { context } = this;
    if (operator.kind === 'apply') return this.application(operands, operator.labels);
    const texts = operands.map((operand) => this.term(operand));
    const args = (): string[] => texts.map((text) => atLeast(LEVEL.field, text));
    switch (operator.kind) {
      case 'variable':
        return atom(context.variableName(operator.variable));
      case 'literal': {
        const literal = literalText(operator.literal);
        return operator.isFormat ? applied('format_of_string', [literal.text]) : literal;
      }
      case 'library':
        context.declarations.needsLibrary(operator.name);
        return atom(operator.name.startsWith('-') ? `(${operator.name})` : valueName(operator.name));
      case 'primitive':
        return primitiveText(operator.name, texts);
      case 'call':
        return applied(context.functionName(operator.callee), texts.length > 0 ? args() : ['()']);
      case 'tuple':
        return tupleText(texts);
      case 'list':
        return listText(texts, operator.isOpen);
      case 'construct':
        return constructText(operator.constructor, texts, context.declarations);
      case 'field':
      case 'set-field': {
        const label = context.declarations.fieldName(operator.constructor, operator.index);
        const field = { text: `${subjectText(texts[0]!)}.${label}`, level: LEVEL.field };
        return texts[1] ? infix(field, '<-', texts[1], LEVEL.assignment, 'right') : field;
      }
      case 'raise':
        return this.raise(operands[0]!, args());
      case 'tick':
        return atom(`(() [@tick ${operator.amount}])`);
      case 'fun': {
        const head = `fun ${this.parameters(operator.parameters, operator.labels).join(' ')} ->`;
        const body = this.block(operator.body);
        return { text: hang(head, body.text), level: LEVEL.open, endsInCases: body.endsInCases };
      }
      case 'lazy':
        return applied('lazy', [atLeast(LEVEL.atom, this.block(operator.body))]);
      case 'cycle':
        return this.block(operator.body);
      case 'match':
        return this.match(texts, operator.arms, isTail);
      case 'try':
        return this.try(operator, isTail);
    }
  }

  private application([callee, ...operands]: readonly Term[], labels: Labels): Text {
    const args = operands.flatMap((operand, index) => {
      const { operator } = operand;
      const label = labels[index];
      const isDefault =
        label?.optional && operator.kind === 'construct' && operator.constructor === OPTION.constructors[0];
      if (isDefault && operands.some((_, later) => later > index && !labels[later])) return [];
      // A library function says itself that it takes a format.
      const isBare = operator.kind === 'literal' && /printf$/.test(libraryNameOf(callee!) ?? '');
      return labelled(
        label,
        atLeast(
          label ? LEVEL.atom : LEVEL.field,
          isBare ? literalText(operator.literal) : this.term(operand),
        ),
      );
    });
    if (libraryNameOf(callee!) === '@' && args.length === 2)
      return infix(this.term(operands[0]!), '@', this.term(operands[1]!), LEVEL.concatenation, 'right');
    return applied(atLeast(LEVEL.field, this.term(callee!)), args);
  }

  private raise({ operator, operands }: Term, args: readonly string[]): Text {
    const name =
      operator.kind === 'construct' &&
      EXN.constructors.includes(operator.constructor) &&
      operator.constructor.name;
    const shorthand =
      name === 'Failure' ? 'failwith' : name === 'Invalid_argument' ? 'invalid_arg' : undefined;
    if (shorthand) return applied(shorthand, [atLeast(LEVEL.field, this.term(operands[0]!))]);
    if (name === 'Match_failure') return atom('(match true with false -> assert false)');
    return name === 'Assert_failure' && args[0]!.endsWith('("", 0, 0))')
      ? applied('assert', ['false'])
      : applied('raise', args);
  }

  private match(operands: readonly Text[], arms: readonly Arm[], isTail: boolean): Text {
    const [yes, no] = branchesOfIf(arms) ?? [];
    if (yes && no) return conditional(operands[0]!, this.block(yes, isTail), this.block(no, isTail));
    return cases(`match ${atLeast(LEVEL.if, tupleText(operands))} with`, this.arms(arms, '', isTail));
  }

  private try({ body, handlers, then }: Extract<Operator, { kind: 'try' }>, isTail: boolean): Text {
    const tried = this.block(body);
    if (handlers.length === 0 && !then) return tried;
    const opening = hang(
      then ? 'match' : 'try',
      atLeast(tried.endsInCases ? LEVEL.atom : LEVEL.sequence, tried),
    );
    const head = `${opening}${opening.includes('\n') ? '\n' : ' '}with`;
    const returned = then ? [[this.targets(then.targets).text, this.block(then.body, isTail)] as const] : [];
    return cases(head, [...returned, ...this.arms(handlers, then ? 'exception ' : '', isTail)]);
  }

  private arms(arms: readonly Arm[], prefix: string, isTail: boolean): (readonly [string, Text])[] {
    return arms.map((arm) => {
      const pattern = prefix + atLeast(prefix ? LEVEL.application : LEVEL.sequence, this.patterns(arm));
      const guard = arm.guard ? ` when ${atLeast(LEVEL.or, this.block(arm.guard))}` : '';
      return [pattern + guard, this.block(arm.body, isTail)];
    });
  }

  private patterns(patterns: Parameters<typeof patternsText>[0]): Text {
    return patternsText(
      patterns,
      (variable) => this.context.variableName(variable),
      this.context.declarations,
    );
  }

  private targets(targets: readonly Variable[]): Text {
    return tupleText(targets.map((target) => atom(this.context.variableName(target))));
  }
}

/** Whether a block returns just what its last statement gives. */
export function isResultOf({ targets, destructures, term }: Statement, results: readonly Term[]): boolean {
  if (term.operator.kind === 'cycle') return false;
  const { operator } = results[0] ?? {};
  const isUnit = results.length === 1 && operator?.kind === 'construct' && operator.constructor === NOTHING;
  const given = isUnit ? [] : results.map(variableOf);
  return (
    !destructures && given.length === targets.length && given.every((each, index) => each === targets[index])
  );
}

function libraryNameOf({ operator }: Term): string | undefined {
  return operator.kind === 'library' ? operator.name : undefined;
}

function labelled(label: Labels[number], text: string): string {
  if (!label) return text;
  return `${label.optional ? '?' : '~'}${label.name}${text === label.name ? '' : `:${text}`}`;
}

function conditional(test: Text, yes: Text, no: Text): Text {
  if (no.text === 'false' && yes.text === 'true') return test;
  if (no.text === 'false' && yes.level >= LEVEL.and) return infix(test, '&&', yes, LEVEL.and, 'right');
  if (yes.text === 'true' && no.level >= LEVEL.or) return infix(test, '||', no, LEVEL.or, 'right');
  if (yes.text === '()' && no.text !== '()')
    return conditional(applied('not', [atLeast(LEVEL.field, test)]), no, yes);
  const first = hang(`if ${atLeast(LEVEL.or, test)} then`, atLeast(LEVEL.or, yes));
  if (no.text === '()') return { text: first, level: LEVEL.if };
  const other = no.level === LEVEL.assignment ? no.text : atLeast(LEVEL.open, no);
  const second = other.startsWith('if ') ? `else ${other}` : hang('else', other);
  const isOpen = no.level === LEVEL.open;
  return {
    text: first + (fits(`${first} ${second}`) ? ' ' : '\n') + second,
    level: isOpen ? LEVEL.open : LEVEL.if,
    endsInCases: isOpen && no.endsInCases,
  };
}

function cases(head: string, arms: readonly (readonly [string, Text])[]): Text {
  const lines = arms.map(([pattern, body], index) =>
    hang(
      `| ${pattern} ->`,
      body.endsInCases && index < arms.length - 1 ? atLeast(LEVEL.atom, body) : body.text,
      '    ',
    ),
  );
  const line = `${head} ${lines.join(' ').slice(2)}`;
  return { text: fits(line) ? line : [head, ...lines].join('\n'), level: LEVEL.open, endsInCases: true };
}
