import assert from 'node:assert/strict';
import { evaluate } from '../../src/fl/eval/machine.ts';
import { printValue } from '../../src/fl/eval/print.ts';
import type { Value } from '../../src/fl/eval/value.ts';
import { inferArguments, inferResult } from '../../src/fl/infer.ts';
import { namesIn, type Expr, type Name } from '../../src/fl/syntax/tree.ts';
import { CONS, NIL, symbolOf, TAGGED, type Type } from '../../src/fl/types/basic.ts';
import { excessOf } from '../../src/fl/types/compare.ts';
import { printType, withoutClosures } from '../../src/fl/types/print.ts';
import { contains, makeSymbol, SORT, type Shape, type TreeSymbol } from '../../src/shapes/trees/shape.ts';
import { Random } from '../property/random.ts';
import { NAMES, programFrom, typeFrom, valueFrom } from './generate.ts';
import { documentOf, expressionOf, typeOf } from './support.ts';

const PROGRAMS = Number(process.env.FL_PROGRAMS ?? 50);
const GIVEN = ['Seq', 'SeqOf(Int)', '<Any, Any>', '<Seq, Any>', 'SeqOf(Seq)', '!Seq'];
const SOME_FUNCTION = makeSymbol('function', SORT.function);

function view(value: Value): [TreeSymbol, Value[]] {
  if (typeof value !== 'object' || value.kind === 'char') return [symbolOf(value), []];
  if (value.kind === 'cons') return [CONS, [value.head, value.tail]];
  if (value.kind === 'tagged') return [TAGGED, [value.tag, value.item]];
  return [value.kind === 'empty' ? NIL : SOME_FUNCTION, []];
}

const erased = new WeakMap<Shape, Shape>();

/** Which closure it is shows only in what it does, so the tests apply results too. */
function holds(shape: Shape, value: Value): boolean {
  if (!erased.has(shape)) erased.set(shape, withoutClosures(shape));
  return contains(erased.get(shape)!, value, view);
}

/** A runaway recursion builds values that take too long to look through. */
function isSmall(value: Value): boolean {
  return printValue(value, 200).length <= 200;
}

function areSame(one: Type, other: Type): boolean {
  return !excessOf(one, other) && !excessOf(other, one);
}

describe('FL on generated programs', function () {
  this.timeout(600_000);
  const random = new Random('arguments');
  const inputs = Array.from({ length: 200 }, () => {
    const expr = expressionOf(valueFrom(random));
    const result = evaluate(documentOf('').program, expr, 100);
    return { expr, value: result.outcome === 'value' ? result.value : assert.fail() };
  });
  const applying = (callee: Expr, argument: Expr): Expr => ({ kind: 'apply', callee, argument });

  it('gives only values and exceptions within the inferred type, which is seldom Ω', () => {
    const seen = { value: 0, exception: 0, types: 0, omega: 0 };
    for (let seed = 0; seed < PROGRAMS; seed++) {
      const random = new Random(`results ${seed}`);
      const text = programFrom(random);
      const { program } = documentOf(text);
      for (const name of NAMES) {
        const callee = expressionOf(name);
        const written = random.chance(0.4) ? 'Any' : random.pick(GIVEN);
        const given = typeOf(written).values;
        const type = inferResult(program, program.named(name)!, given);
        seen.types++;
        seen.omega += Number(type.isUnknown || !excessOf(typeOf('Any | Err'), type));
        for (const input of random.shuffled(inputs.filter(({ value }) => holds(given, value))).slice(0, 25)) {
          const result = evaluate(program, applying(callee, input.expr), 500);
          if (result.outcome === 'out-of-fuel' || !isSmall(result.value)) continue;
          seen[result.outcome]++;
          if (!holds(result.outcome === 'value' ? type.values : type.raised, result.value))
            assert.fail(
              `${text}\n${name}:${printValue(input.value)} gives the ${result.outcome} ${printValue(result.value)}, but on ${written} has the type ${printType(type)}`,
            );
        }
      }
    }
    assert.ok(Math.min(seen.value, seen.exception) > PROGRAMS * 10, JSON.stringify(seen));
    assert.ok(seen.omega < seen.types / 5, JSON.stringify(seen));
  });

  it('gives each primitive only arguments within its history', () => {
    let [checked, narrow] = [0, 0];
    for (let seed = 0; seed < PROGRAMS / 2; seed++) {
      const random = new Random(`histories ${seed}`);
      const text = programFrom(random);
      const { program, definitions } = documentOf(text);
      const histories = new Map(
        definitions.flatMap((definition) => {
          const history = inferArguments(program, definition);
          return namesIn(definition.body!).map((label) => [label, history] as const);
        }),
      );
      const observe = (label: Name, position: 1 | 2, argument: Value): void => {
        const shape = histories.get(label)?.(label, position);
        if (!shape || !isSmall(argument)) return;
        checked++;
        narrow += Number(!holds(shape, 0.25));
        if (!holds(shape, argument))
          assert.fail(
            `${text}\nArgument ${position} of ${label.name} at ${label.span.start} is ${printValue(argument)}`,
          );
      };
      for (const callee of NAMES.map(expressionOf))
        for (let count = 0; count < 15; count++) {
          const call = applying(callee, random.pick(inputs).expr);
          evaluate(program, applying(call, random.pick(inputs).expr), 200, observe);
        }
    }
    assert.ok(narrow > checked / 3 && checked > PROGRAMS * 100, `${narrow} of ${checked}`);
  });

  it('prints types that parse back to equal ones', () => {
    for (let seed = 0; seed < PROGRAMS * 3; seed++) {
      const written = typeFrom(new Random(`types ${seed}`));
      const printed = printType(typeOf(written));
      assert.ok(areSame(typeOf(written), typeOf(printed)), `${written} is printed as ${printed}`);
    }
  });
});
