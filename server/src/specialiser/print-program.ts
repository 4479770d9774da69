// A whole residual program: its declarations, and its definitions in the order of their use.
import type { Type } from '../core/data-types.ts';
import { builtInNames } from '../core/primitives.ts';
import { mergeAliases } from './aliases.ts';
import { componentsOf } from '../core/components.ts';
import { Declarations } from './declarations.ts';
import { inline } from './inline.ts';
import { hang, Namer, valueName } from './layout.ts';
import { CodePrinter, isResultOf } from './print-code.ts';
import { prune } from './prune.ts';
import { allTerms, termsOf, variableOf } from './residual.ts';
import type { ResidualFunction, ResidualProgram, Term, Variable } from './residual.ts';
import type { Surroundings } from './source.ts';

/** Besides the primitives, the printer itself writes these. */
const WRITTEN = ['format_of_string', 'infinity', 'neg_infinity'];

/** `type` is that of the last definition. */
export function printProgram(program: ResidualProgram, type: Type, surroundings: Surroundings): string {
  const { setUp, entry } = program;
  mergeAliases(program);
  const blocks = [setUp, ...prune(program).map(({ body }) => body), entry.body];
  const uses = inline(blocks);
  const reserved = new Set([...builtInNames('ml'), ...WRITTEN]);
  for (const { operator } of allTerms(blocks.flatMap(termsOf)))
    if (operator.kind === 'library') reserved.add(operator.name);

  const declarations = new Declarations(surroundings);
  declarations.needsType(type);
  const [, modules = '', name = ''] = /^((?:[A-Z][\w']*\.)*)(.+)$/s.exec(entry.name) ?? [];
  const topLevel = new Namer((each) => reserved.has(each) || each === name);
  const names = new Map<Variable | ResidualFunction, string>();
  const printerFor = (
    namer: Namer,
    group: readonly ResidualFunction[] = [],
    own?: ResidualFunction,
  ): CodePrinter =>
    new CodePrinter({
      declarations,
      variableName(variable) {
        if (!uses.has(variable)) return '_';
        if (!names.has(variable)) names.set(variable, namer.fresh(identifier(variable.name, 't')));
        return names.get(variable)!;
      },
      functionName: (callee) => names.get(callee)!,
      fixesType: (callee, isTail) => group.includes(callee) && !(isTail && !own?.body.results),
    });
  const define = (keyword: string, own: ResidualFunction, group: readonly ResidualFunction[]): string => {
    const printer = printerFor(
      new Namer((each) => topLevel.has(each) && (each !== name || group.includes(main))),
      group,
      own,
    );
    const inner = own === entry ? onlyFunction(own) : undefined;
    const parameters = [
      ...printer.parameters(own.parameters, own.labels),
      ...printer.parameters(inner?.parameters ?? [], inner?.labels),
    ];
    const head = [
      keyword,
      names.get(own),
      ...(parameters.length === 0 && own !== entry ? ['()'] : parameters),
      '=',
    ];
    return hang(head.join(' '), printer.block(inner?.body ?? own.body, true).text);
  };

  const main = (!reserved.has(name) && !entry.labels?.some(Boolean) && calledAsIs(entry)) || entry;
  const items: string[] = [];
  const defineAll = (roots: readonly ResidualFunction[]): void => {
    const usedBy = ({ body }: ResidualFunction): ResidualFunction[] =>
      calledIn(termsOf(body)).filter((each) => !names.has(each));
    for (const component of componentsOf(
      roots.filter((each) => !names.has(each)),
      usedBy,
    )) {
      const group = component.toReversed();
      const isRecursive = group.length > 1 || usedBy(group[0]!).includes(group[0]!);
      for (const each of group)
        names.set(each, each === main ? valueName(name) : topLevel.fresh(wantedBy(each), '_'));
      const keyword = (index: number): string => (index > 0 ? 'and' : isRecursive ? 'let rec' : 'let');
      items.push(
        group.map((each, index) => define(keyword(index), each, isRecursive ? group : [])).join('\n\n'),
      );
    }
  };
  for (const statement of setUp.statements) {
    defineAll(calledIn([statement.term]));
    items.push(printerFor(topLevel).binding(statement));
  }
  defineAll([main]);
  const exported = modules
    .split('.')
    .slice(0, -1)
    .reduceRight(
      (inner, module) => `module ${module} = struct ${inner} end`,
      `let ${valueName(name)} = ${valueName(name)}`,
    );
  return [...declarations.print(), ...items, ...(modules ? [exported] : [])].join('\n\n');

  /** The residual function that the entry only passes its arguments to, which can then take its place. */
  function calledAsIs({ parameters, body }: ResidualFunction): ResidualFunction | undefined {
    const [only, other] = body.statements;
    const term = !only
      ? body.results?.[0]
      : !other && (!body.results || isResultOf(only, body.results))
        ? only.term
        : undefined;
    if (term?.operator.kind !== 'call' || parameters.length === 0 || setUp.statements.length > 0)
      return undefined;
    const isSame =
      term.operands.length === parameters.length &&
      term.operands.every((each, i) => variableOf(each) === parameters[i]);
    return isSame ? term.operator.callee : undefined;
  }
}

function calledIn(terms: readonly Term[]): ResidualFunction[] {
  return allTerms(terms).flatMap(({ operator }) => (operator.kind === 'call' ? operator.callee : []));
}

function onlyFunction({ body }: ResidualFunction): Extract<Term['operator'], { kind: 'fun' }> | undefined {
  const operator = body.statements.length === 0 ? body.results?.[0]?.operator : undefined;
  return operator?.kind === 'fun' ? operator : undefined;
}

function wantedBy({ name, numbers }: ResidualFunction): string {
  return [identifier(name === '@' ? 'append' : name, 'operator'), ...numbers].join('_');
}

function identifier(name: string | undefined, otherwise: string): string {
  return name !== undefined && /^(?:[a-z]|_\w)[\w']*$/.test(name) ? name : otherwise;
}
