// Why there is no bound, and where: from the solver's failure to a sentence about the user's code.
import type { Binder, Expr, ExprOf } from '../../core/language.ts';
import { children, functionIn, patternBinders } from '../../core/traverse.ts';
import type { Call, Failure } from '../../solver/system.ts';
import type { Span } from '../../text/span.ts';
import type { GroupTypes } from '../../types/infer.ts';
import { printType } from '../../types/print.ts';
import { layoutOf } from '../layout.ts';
import { definitionAt } from '../paths/code.ts';
import type { Owner } from '../paths/code.ts';
import { instanceOf } from '../paths/instances.ts';
import { calleeName, RESULT_OF, siteOf, sitesOf } from '../paths/origins.ts';
import type { Site } from '../paths/origins.ts';
import { symbolsOf } from './recurrences.ts';

export interface Reason {
  /** A clause, without a capital or a full stop. */
  readonly text: string;
  /** The call at fault, where the group has one. */
  readonly span?: Span;
  readonly hint?: string;
  /** `elsewhere`: another definition is at fault. `arguments`: each use can have a bound of its own. */
  readonly fault: 'here' | 'elsewhere' | 'arguments';
}

const PERHAPS_MUTABLE = ', such as one that was read from mutable state';
const TOO_MUCH = 'it takes more work to analyse than one definition is allowed';

export function reasonFor(failure: Failure, owner: Owner): Reason {
  const sites: Site[] = [];
  let cause = failure;
  for (; ; cause = cause.cause) {
    sites.push(...sitesOf(cause.kind === 'too-hard' ? undefined : cause.step));
    if (cause.kind !== 'callee') break;
  }
  const ownIndex = sites.findLastIndex((site) => site.owner === owner);
  const [own, foreign] = [sites[ownIndex], sites[ownIndex + 1]];
  const span = own?.expr.span;
  const callee = calleeOf(own) ?? 'the function that it calls';

  const source = sourceBehind(cause);
  if (source) {
    const text = `its cost depends on the size of what \`${source.name}\` ${source.verb}`;
    if (source.isParameter)
      return { span, fault: 'arguments', text: `${text}, so each use gets a bound of its own` };
    return { span, fault: 'elsewhere', text: `${text}, which is not known` };
  }
  const culprit = sites.slice(ownIndex + 1).find((site) => site.owner.isUnbounded);
  if (culprit) {
    const { name } = (
      definitionAt(culprit.expr.span, culprit.owner.group) ?? culprit.owner.group.definitions[0]!
    ).binder;
    const written = [...owner.globals.keys()].find((path) => path.endsWith(`.${name}`)) ?? name;
    return { span, fault: 'elsewhere', text: `it calls \`${written}\`, which has no bound` };
  }
  const missing = owner.group.uses.find((name) => !owner.globals.has(name));
  if (missing !== undefined && (cause.kind !== 'no-descent' || foreign)) {
    return { span, fault: 'elsewhere', text: `it uses \`${missing}\`, which is not analysed` };
  }
  const here = (text: string, hint?: string): Reason => ({ span, fault: 'here', text, hint });
  switch (cause.kind) {
    case 'too-hard':
      return here(own ? `${callee} takes more work to analyse than is allowed` : TOO_MUCH);
    case 'unbounded':
      return here(cause.step.tooLarge ? TOO_MUCH : whyUnknown(foreign ? undefined : own));
    case 'unknown-size': {
      const producer = calleeOf(siteOf(cause.producer));
      return here(
        `the cost of this call depends on ${producer ? `the size of what ${producer} returns, for which no bound was found` : `a size that is not known${PERHAPS_MUTABLE}`}`,
      );
    }
    case 'assumption': {
      const instance = instanceOf(cause.step.callee);
      const needed = !foreign && instance && symbolsOf(instance).comparison(cause.needed).pretty;
      return here(
        `the bound on ${callee} assumes ${needed ? `\`${needed}\`` : 'something'}, which cannot be proved of this call`,
      );
    }
    case 'no-closed-form':
      return here(
        foreign
          ? `with these arguments, the recurrence of ${callee} has no closed form that we can prove`
          : 'its recurrence has no closed form that we can prove',
      );
    case 'no-descent':
      if (!foreign && own && !matchesOnUnknown(cause.step))
        return here(...lackOfDescent(cause.step, own, owner.types));
      if (!foreign && own)
        return here(
          'this call recurses on a value whose size Atmost does not measure, such as a polymorphic variant or mutable data',
        );
      if (isGivenUnknownData(cause.step))
        return here(`${callee} is given something whose size is not known${PERHAPS_MUTABLE}`);
      return here(`with these arguments, ${callee} is not known to come to an end`);
  }
}

function calleeOf(site: Site | undefined): string | undefined {
  const name = site && calleeName(site);
  return name && `\`${name}\``;
}

/** A local function's code is in sight, so it can only have been lost to a limit of ours. */
function whyUnknown(site: Site | undefined): string {
  const { callee, arguments: given = [] } = site?.expr ?? {};
  const bound = callee?.kind === 'local' ? layoutOf(site!.owner).bindings.get(callee.binder) : undefined;
  const fun = bound && functionIn(bound.value);
  if (fun && bound.siblings?.some(({ value }) => !functionIn(value)))
    return `\`${bound.binder.name}\` shares its \`let rec\` with a value that is not a function`;
  if (fun && given.length <= fun.parameters.length)
    return `\`${bound.binder.name}\` is reached through more closures that capture each other than Atmost follows`;
  return 'this calls a function that is not known here, such as one that was kept in mutable state or deep inside data';
}

function sourceBehind(failure: Failure | undefined): ReturnType<typeof RESULT_OF.get> {
  return failure?.kind === 'unknown-size'
    ? (RESULT_OF.get(failure.variable) ?? sourceBehind(failure.cause))
    : undefined;
}

function isGivenUnknownData({ callee }: Call): boolean {
  const { code, input } = instanceOf(callee) ?? {};
  const shapes = input?.kind === 'variant' ? input.cases[0]!.fields : [];
  const binders = code ? [...code.captured, ...code.fun.parameters] : [];
  return binders.some(
    (binder, i) => shapes[i]?.kind === 'unknown' && code!.owner.types.ofBinder(binder).kind === 'data',
  );
}

/** An open or mutable type has no sizes, though each call may well get a part of what the last one did. */
function matchesOnUnknown({ callee }: Call): boolean {
  const { code, input } = instanceOf(callee) ?? {};
  const body = code?.fun.body;
  const subject =
    body?.kind === 'match' && body.written === 'match' && body.scrutinee.kind === 'local'
      ? body.scrutinee.binder
      : undefined;
  const index = code && subject ? [...code.captured, ...code.fun.parameters].indexOf(subject) : -1;
  return input?.kind === 'variant' && input.cases[0]!.fields[index]?.kind === 'unknown';
}

function lackOfDescent(
  { callee, arguments: sizes }: Call,
  site: Site,
  types: GroupTypes,
): [text: string, hint?: string] {
  const neverStops = callee.cycle.every(({ paths }) =>
    paths.every(({ steps }) =>
      steps.some((step) => step.kind === 'call' && callee.cycle.includes(step.callee)),
    ),
  );
  if (instanceOf(callee)?.code?.fun.loop) {
    return [
      neverStops ? 'this loop has no way out' : 'nothing is known to bring this loop closer to its end',
    ];
  }
  if (neverStops) return ['every case makes a recursive call, so the recursion never stops'];
  const fun = instanceOf(callee)?.code?.fun;
  if (!fun || !sizes.every((size, i) => size.soleAtom === callee.inputs[i])) {
    return ['nothing in this call is known to come closer to a case that stops the recursion'];
  }
  const passedOn = site.expr.arguments.flatMap((argument, i) =>
    argument.kind === 'local' && argument.binder === fun.parameters[i] && !argument.binder.synthetic
      ? [argument.binder]
      : [],
  );
  for (const parameter of passedOn) {
    const type = printType(types.ofBinder(parameter));
    const smaller = partsInScope(fun.body, site.expr, parameter)?.find(
      (part) => printType(types.ofBinder(part)) === type,
    );
    if (smaller)
      return [`this call passes \`${parameter.name}\` on unchanged`, `Did you mean \`${smaller.name}\`?`];
  }
  if (passedOn.length !== site.expr.arguments.length) return ['this call makes nothing smaller'];
  return [`this call passes ${passedOn.map(({ name }) => `\`${name}\``).join(' and ')} on unchanged`];
}

/** The names that patterns have given to proper parts of a parameter on the way to a call. */
function partsInScope(expr: Expr, call: ExprOf<'apply'>, parameter: Binder): Binder[] | undefined {
  if (expr === call) return [];
  for (const child of children(expr)) {
    const inner = partsInScope(child, call, parameter);
    if (!inner) continue;
    const isOnParameter =
      expr.kind === 'match' && expr.scrutinee.kind === 'local' && expr.scrutinee.binder === parameter;
    const pattern = isOnParameter ? expr.cases.find(({ body }) => body === child)?.pattern : undefined;
    return pattern?.kind === 'construct' ? [...inner, ...patternBinders(pattern)] : inner;
  }
  return undefined;
}
