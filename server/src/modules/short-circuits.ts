// A library may declare `&&` and `||` anew. They stay lazy for as long as every signature on the way says `external`.
import type { Definition } from './definitions.ts';

const OPERATORS: Readonly<Partial<Record<string, '&&' | '||'>>> = { '%sequand': '&&', '%sequor': '||' };

export function shortCircuitOf(definition: Definition | undefined): '&&' | '||' | undefined {
  const { item, isInDoubt, isStrict } = definition ?? {};
  if (!item || isInDoubt || isStrict || !item.source.text.includes('%seq')) return undefined;
  const parsed = item.source.parse();
  if (parsed.kind !== 'parsed' || parsed.item.kind !== 'external') return undefined;
  return OPERATORS[parsed.item.primitive ?? parsed.item.promised ?? ''];
}
