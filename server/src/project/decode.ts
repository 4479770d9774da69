import { isUtf8 } from 'node:buffer';

/** The only place where bytes become text. Drops a byte-order mark, and ends every line with `\n`. */
export function decodeText(bytes: Buffer): string | undefined {
  const text = decode(bytes);
  return text.includes('\0') ? undefined : text.replace(/\r\n?/g, '\n');
}

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero half of the first character, which is ASCII in any program.
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  const lines = isUtf8(bytes) ? [bytes.toString()] : bytes.toString('latin1').split('\n').map(asUtf8IfValid);
  return lines.join('\n').replace(/^\ufeff/, '');
}

/** Latin-1 was long OCaml's own encoding. Line by line, so that one stray byte does not spoil every `λ`. */
function asUtf8IfValid(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : latin1;
}
