// Finds the `-open` flags that an installed library was compiled with. Only its .cmt files record them.

const MAGIC = 'Caml1999T';
const MAGIC_LENGTH = 12;
/** Starts a marshalled value that is not compressed. */
const PLAIN_VALUE = 0x8495a6be;
/** A string of under 32 bytes is marshalled as this plus its length, and then its bytes. */
const SHORT_STRING = 0x20;
const LONG_STRING = 0x09;

/** Nothing, if the file does not tell. */
export function modulesOpenedIn(cmt: Buffer): string[] | undefined {
  const value = cmt.indexOf(MAGIC) + MAGIC_LENGTH;
  if (value < MAGIC_LENGTH || value + 4 > cmt.length || cmt.readUInt32BE(value) !== PLAIN_VALUE)
    return undefined;
  const flag = Buffer.from([SHORT_STRING + '-open'.length, ...Buffer.from('-open')]);
  const flags: string[] = [];
  for (let at = cmt.indexOf(flag, value); at >= 0; at = cmt.indexOf(flag, at + 1)) {
    const next = at + flag.length;
    const code = cmt[next] ?? 0;
    const [start, length] =
      code === LONG_STRING ? [next + 2, cmt[next + 1] ?? 0] : [next + 1, code - SHORT_STRING];
    const opened = cmt.toString('latin1', start, start + length);
    if (/^[A-Z][\w'.]*$/.test(opened)) flags.push(opened);
  }
  return flags;
}
