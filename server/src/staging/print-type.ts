import { CONS, type Constructor, isRecord, OPTION } from '../core/data-types.ts';
import type { Variable } from './constraints.ts';
import { type Field, fieldOf, type Head } from './fields.ts';
import type { MinimalSolution } from './solution.ts';
import { NONE } from './table.ts';

/** Written out, a type can be exponentially larger than its term (the paper's footnote 7). */
const MOST_NODES = 16;

/** How tightly a printed type holds together. */
const [ARROW, CHOICE, PRODUCT, ATOM] = [0, 1, 2, 3];

interface Printed {
  readonly text: string;
  readonly level: number;
}

const STATIC = atom('S');
const DYNAMIC = atom('D');

/** Such as `S → D → D`, `(S × D) list`, `S :: D` or `{ a: S; b: D }`. What is wholly static is just `S`. */
export function printType(root: Variable, solution: MinimalSolution): string {
  return new Printer(solution).variable(root).text;
}

class Printer {
  private readonly solution: MinimalSolution;
  private nodesLeft = MOST_NODES;
  /** The skeletons that are being printed. */
  private readonly around: number[] = [];

  constructor(solution: MinimalSolution) {
    this.solution = solution;
  }

  variable(variable: Variable): Printed {
    if (this.solution.isDynamic(variable)) return DYNAMIC;
    const arrow = this.solution.arrowOf(variable);
    if (!arrow) return this.data(variable, variable);
    if (this.nodesLeft-- <= 0) return atom('…');
    return {
      text: `${within(this.variable(arrow.from), CHOICE)} → ${this.variable(arrow.to).text}`,
      level: ARROW,
    };
  }

  /** The part of `value` that has the skeleton of `part`, and is not itself dynamic. */
  private data(value: Variable, part: Variable): Printed {
    if (!this.hasDynamicPart(value, part)) return STATIC;
    const { skeletons, slots } = this.solution.implications;
    const arities = new Map<Head, number>();
    for (let member = skeletons.firstMember(part); member !== NONE; member = skeletons.nextMember(member)) {
      const { head, index } = skeletons.fieldAt(member);
      arities.set(head, head === 'tuple' ? Math.max(arities.get(head) ?? 2, index + 1) : head.fields.length);
    }
    const [first] = arities.keys();
    if (this.around.includes(slots.classOf(part)))
      return atom(typeof first === 'object' ? first.data.name : '…');
    if (this.nodesLeft-- <= 0) return atom('…');
    this.around.push(slots.classOf(part));
    const choices = [...arities]
      .sort(([a], [b]) => rank(a) - rank(b))
      .flatMap(([head, arity]) => {
        const fields = Array.from({ length: arity }, (_, index) =>
          this.field(value, part, fieldOf(head, index)),
        );
        return fields.every((field) => field === STATIC) ? [] : [built(head, fields)];
      });
    this.around.pop();
    const [only] = choices;
    return only && choices.length === 1
      ? only
      : { text: choices.map(({ text }) => text).join(' | '), level: CHOICE };
  }

  private field(value: Variable, owner: Variable, field: Field): Printed {
    const { skeletons } = this.solution.implications;
    if (this.solution.isFieldDynamic(value, field, owner)) return DYNAMIC;
    const member = skeletons.memberOf(owner, field);
    return member === NONE ? STATIC : this.data(value, skeletons.partOf(member));
  }

  private hasDynamicPart(value: Variable, part: Variable): boolean {
    const { slots } = this.solution.implications;
    for (let position = slots.countOf(part); position > 0; position--) {
      if (this.solution.isDynamicAt(value, slots.at(part, position))) return true;
    }
    return false;
  }
}

function built(head: Head, fields: readonly Printed[]): Printed {
  if (head === 'tuple')
    return { text: fields.map((field) => within(field, ATOM)).join(' × '), level: PRODUCT };
  const [first = STATIC, second] = fields;
  if (head === CONS && second === DYNAMIC) return { text: `${within(first, ATOM)} :: D`, level: CHOICE };
  if (head === CONS || head.data === OPTION) return atom(`${within(first, ATOM)} ${head.data.name}`);
  if (isRecord(head)) return atom(record(head, fields));
  const inner = head.labels ? record(head, fields) : `(${fields.map(({ text }) => text).join(', ')})`;
  return { text: `${head.name} ${inner}`, level: PRODUCT };
}

function record({ labels = [] }: Constructor, fields: readonly Printed[]): string {
  return `{ ${labels.map(({ name }, index) => `${name}: ${fields[index]?.text}`).join('; ')} }`;
}

function rank(head: Head): number {
  return head === 'tuple' ? -1 : head.data.constructors.indexOf(head);
}

function within({ text, level }: Printed, needed: number): string {
  return level < needed ? `(${text})` : text;
}

function atom(text: string): Printed {
  return { text, level: ATOM };
}
