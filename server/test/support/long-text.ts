export function repeat(count: number, part: (index: number) => string, separator = ''): string {
  return Array.from({ length: count }, (_, index) => part(index)).join(separator);
}

export function nest(depth: number, before: string, inner: string, after = ''): string {
  return before.repeat(depth) + inner + after.repeat(depth);
}

export function lines(count: number, line: (index: number) => string): string {
  return repeat(count, line, '\n');
}
