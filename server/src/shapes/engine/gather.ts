/** As `flatMap`, which takes V8 several times as long on the few paths that there usually are. */
export function gather<From, To>(all: readonly From[], each: (from: From) => To[]): To[] {
  if (all.length === 1) return each(all[0]!);
  const gathered: To[] = [];
  for (const from of all) for (const to of each(from)) gathered.push(to);
  return gathered;
}
