// The unknowns that stand for a size.
import type { Variable } from '../../algebra/poly.ts';
import type { Type } from '../../core/data-types.ts';
import type { System, UnknownSize } from '../../solver/system.ts';
import { symbolsOf } from '../describe/recurrences.ts';
import { describeSize } from '../describe/symbols.ts';
import { instanceOf } from '../paths/instances.ts';
import { siteOf, usersSiteAround } from '../paths/origins.ts';
import type { Loss, Spot } from '../sizes/loss.ts';
import { quantitiesOf } from '../sizes/quantity.ts';
import type { Quantity } from '../sizes/quantity.ts';
import { shapeOfType, UNKNOWN } from '../sizes/shape.ts';
import { SOURCES } from '../sizes/sized.ts';
import { originAt, variableFor } from './unknown.ts';
import type { Unknown } from './unknown.ts';
import { calleeAt, isHeldByLibrary, nameAt, pathOf, quoted } from './wording.ts';

/** `around` is the code of the system, for where nothing nearer is known. */
export function unknownSize(
  system: System,
  { variable, producer, step }: UnknownSize,
  around: Spot,
): Variable {
  const source = SOURCES.get(variable);
  if (source)
    return sizeOf(variable, source.quantity, subjectOf(source.loss), reasonOf(source.loss), source.loss);
  const made = siteOf(producer);
  if (made && producer) {
    const result = instanceOf(producer.callee)?.result;
    const quantity = result && quantitiesOf(result)[producer.outputs.indexOf(variable)];
    const spot = usersSiteAround(made) ?? made;
    const reason = `no bound was found on the size of what ${quoted(calleeAt(spot), 'this call')} returns`;
    return sizeOf(variable, quantity, resultAt(spot), reason, spot);
  }
  const instance = instanceOf(system);
  const input = instance?.code && system.inputs.includes(variable) && symbolsOf(instance).sizes.get(variable);
  if (input) {
    const { plain, pretty, kind, means } = input;
    return variableFor({
      kind: 'size',
      name: `${plain}.peak`,
      pretty: `peak(${pretty})`,
      measures: kind === 'height' ? 'nodes' : kind,
      means: `greatest ${means} in any round`,
      reason: `no limit was found on how \`${pretty}\` changes from round to round`,
      origin: originAt(around),
    });
  }
  const spot = usersSiteAround(siteOf(step)) ?? siteOf(step) ?? around;
  return variableFor({
    kind: 'size',
    name: 'size',
    pretty: 'size',
    measures: variable.role === 'value' ? 'value' : 'length',
    means: `greatest size that ${calleeAt(spot) ?? 'this code'} works on`,
    reason: `${quoted(calleeAt(spot), 'this code')} is given a size that Atmost does not follow`,
    origin: originAt(spot),
  });
}

interface Subject {
  readonly name: string;
  readonly phrase: string;
}

function sizeOf(
  variable: Variable,
  quantity: Quantity | undefined,
  subject: Subject,
  reason: string,
  spot: Spot | Loss,
): Variable {
  const { name, phrase } = subject;
  const isValue = variable.role === 'value';
  const { plain, pretty, kind, means } = quantity
    ? describeSize(quantity.path, { plain: name, pretty: name, words: phrase })
    : {
        plain: name,
        pretty: isValue ? name : `|${name}|`,
        kind: isValue ? ('value' as const) : ('length' as const),
        means: `${isValue ? 'value' : 'length'} of ${phrase}`,
      };
  const unknown: Unknown = {
    kind: 'size',
    name: plain,
    pretty,
    measures: kind === 'height' ? 'nodes' : kind,
    means: isValue ? `magnitude of the ${means}` : means,
    reason,
    origin: originAt(spot),
  };
  return variableFor(
    'cause' in spot && spot.cause === 'parameter' ? { ...unknown, isPerUse: true } : unknown,
  );
}

function resultAt(spot: Spot, callee = calleeAt(spot)): Subject {
  const name = nameAt(spot);
  if (name) return { name, phrase: name };
  return {
    name: /^[\p{L}_][\p{L}\d_.']*$/u.test(callee ?? '') ? `${callee}.result` : 'result',
    phrase: `what ${callee ?? 'the call'} returns`,
  };
}

function subjectOf(loss: Loss): Subject {
  const { cause, name, expr, owner, isInsideCall } = loss;
  if (isHeldByLibrary(loss)) return { name: 'element', phrase: 'an element of a map, a set or a table' };
  if (cause === 'passed') return { name: 'argument', phrase: `what ${name} passes to its callback` };
  if (cause === 'dropped' && name && !isInsideCall) return { name, phrase: name };
  if (!isInsideCall || expr.kind !== 'apply') return resultAt(loss, name);
  const container = expr.arguments.find((argument) => isContainer(owner.types.ofExpr(argument)));
  const held = container && pathOf(container);
  const whose = held ?? `what ${calleeAt(loss) ?? 'this call'} goes through`;
  return cause === 'element'
    ? { name: `${held ?? 'array'}.(_)`, phrase: `an element of ${whose}` }
    : { name: held ?? 'contents', phrase: whose };
}

function isContainer(type: Type): boolean {
  if (type.kind !== 'data') return false;
  return (
    type.data.isModel === true ||
    (type.arguments.length > 0 && (type.data.name === 'array' || shapeOfType(type) === UNKNOWN))
  );
}

function reasonOf(loss: Loss): string {
  const { cause, name, isInsideCall } = loss;
  if (isHeldByLibrary(loss)) return 'Atmost does not follow the sizes of what a map, a set or a table holds';
  const callee = quoted(isInsideCall ? calleeAt(loss) : name, 'this call');
  const subject = quoted(isInsideCall ? undefined : nameAt(loss), 'this value');
  switch (cause) {
    case 'unseen':
      return `Atmost cannot see \`${name}\`, nor so the size of what it gives`;
    case 'skipped':
      return `\`${name}\` is not analysed, so the size of what it gives is not known`;
    case 'unanalysed':
      return `\`${name}\` is not analysed, so the size of its value is not known`;
    case 'parameter':
      return `the cost depends on the size of what \`${name}\` returns, so each use gets a bound of its own`;
    case 'passed':
      return `the size of what \`${name}\` passes to the function that it is given is not known`;
    case 'native':
    case 'result':
      return isInsideCall
        ? `Atmost does not follow the size of what ${callee} goes through`
        : `nothing is known of the size of what ${callee} returns`;
    case 'mutable':
      return `${isInsideCall ? `${callee} reads` : `${subject} is`} mutable state, whose sizes Atmost does not follow`;
    case 'element':
      return "Atmost does not follow the sizes of an array's elements";
    case 'dropped':
      return `Atmost does not follow the size of ${name ? `\`${name}\`` : subject} to here`;
  }
}
