// The sizes of actual values, and what a bound promises for them.
import { evaluate } from '../../algebra/functions.ts';
import type { CostReport, Limit } from '../../cost/report.ts';
import type { Family, Field } from '../../cost/sizes/family.ts';
import type { Access } from '../../cost/sizes/quantity.ts';
import type { Construct, Value } from '../../eval/value.ts';

export interface Promised {
  /** Null for ω, and where an assumption does not hold. A latent cost is taken as nothing. */
  readonly bound: number | null;
  readonly sizes: Record<string, number>;
}

export function boundAt(report: CostReport, args: readonly Value[]): Promised {
  const all: Value = { kind: 'tuple', parts: args };
  const sizes = new Map<string, number>();
  for (const size of report.exact.sizes.values()) {
    if (report.exact.cost && size.kind !== 'cost' && report.symbols.some(({ plain }) => plain === size.plain))
      sizes.set(size.plain, sizeAt(all, size.quantity.path) ?? 0);
  }
  const { cost } = report.exact;
  return { bound: (cost && limitAt(report, cost, args, sizes)) ?? null, sizes: Object.fromEntries(sizes) };
}

/** Nothing, where an assumption does not hold. */
export function limitAt(
  report: CostReport,
  { formula, assumes }: Limit,
  args: readonly Value[],
  known = new Map<string, number>(),
): number | undefined {
  const valueOf: Parameters<typeof evaluate>[1] = (variable) => {
    const { kind, plain, quantity } = report.exact.sizes.get(variable)!;
    return kind === 'cost'
      ? 0
      : (known.get(plain) ?? sizeAt({ kind: 'tuple', parts: args }, quantity.path) ?? 0);
  };
  return assumes.every((fact) => evaluate(fact, valueOf) >= 0) ? evaluate(formula, valueOf) : undefined;
}

/** Nothing, where the value has no such part. */
export function sizeAt(value: Value, [access, ...rest]: readonly Access[]): number | undefined {
  if (!access) return typeof value === 'bigint' ? Number(value) : undefined;
  if (typeof value !== 'object') return undefined;
  if (access.kind === 'field') {
    const { head, index } = access;
    if (head.kind === 'sequence')
      return value.kind === 'array'
        ? value.elements.length
        : value.kind === 'string'
          ? value.value.length
          : undefined;
    const isMatch =
      value.kind === 'construct' && head.kind === 'constructor' && head.constructor === value.constructor;
    const part = value.kind === 'tuple' ? value.parts[index] : isMatch ? value.fields[index] : undefined;
    return part === undefined ? undefined : sizeAt(part, rest);
  }
  if (value.kind !== 'construct') return undefined;
  if (access.kind === 'presence')
    return Number(access.head.kind === 'constructor' && access.head.constructor === value.constructor);
  return fold(value, access.family, (counter, slots, children) => {
    if (access.kind === 'height') return counter === undefined ? 0 : 1 + (combine('most', children) ?? 0);
    if (access.kind === 'count')
      return Number(counter === access.counter) + (combine('total', children) ?? 0);
    const own = slots.filter(([slot]) => slot === access.slot).map(([, content]) => sizeAt(content, rest));
    return combine(access.aggregate, [...own, ...children]);
  });
}

type Size = number | undefined;

function combine(aggregate: 'least' | 'most' | 'total', given: readonly Size[]): Size {
  const sizes = given.filter((size) => size !== undefined);
  const operation =
    aggregate === 'total'
      ? (a: number, b: number): number => a + b
      : aggregate === 'most'
        ? Math.max
        : Math.min;
  return sizes.length > 0 ? sizes.reduce((a, b) => operation(a, b)) : undefined;
}

/** Bottom-up, without recursion and once for each shared node: values can be very deep or very shared. */
function fold(
  root: Construct,
  family: Family,
  visit: (counter: string | undefined, slots: [string, Value][], children: Size[]) => Size,
): Size {
  const done = new Map<Construct, Size>();
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.at(-1)!;
    const layout = family.cases.find(
      ({ head }) => head.kind === 'constructor' && head.constructor === node.constructor,
    );
    const [slots, children]: [[string, Value][], Construct[]] = [[], []];
    layout?.fields.forEach((field, i) => gather(field, node.fields[i]!, slots, children));
    const waiting = children.filter((child) => !done.has(child));
    for (const child of waiting) pending.push(child);
    if (waiting.length === 0)
      done.set(
        pending.pop()!,
        visit(
          layout?.counter,
          slots,
          children.map((child) => done.get(child)),
        ),
      );
  }
  return done.get(root);
}

function gather(field: Field, value: Value, slots: [string, Value][], children: Construct[]): void {
  if (field.kind === 'slot') slots.push([field.slot, value]);
  else if (typeof value !== 'object') return;
  else if (field.kind === 'tuple') {
    if (value.kind === 'tuple')
      field.parts.forEach((part, i) => gather(part, value.parts[i]!, slots, children));
  } else if (field.kind === 'child') children.push(value as Construct);
  else {
    // An option is a list of at most one.
    for (
      let cell = value as Construct | undefined;
      cell?.fields.length;
      cell = cell.fields[1] as Construct | undefined
    ) {
      gather(field.content, cell.fields[0]!, slots, children);
    }
  }
}
