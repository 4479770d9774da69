const OBEYED = /(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const CONTROL_PICTURES = 0x2400;

/** Replaces each character that a terminal would obey by one that it shows, so offsets still hold. */
export function printableLines(text: string): string {
  return text.replace(OBEYED, pictureOf);
}

/** As `printableLines`, for text that must stay on its line. */
export function printable(text: string): string {
  return printableLines(text).replace(/[\t\n]/g, ' ');
}

/** For a path at the start of a line, where a CI service obeys `::`. */
export function printablePath(path: string): string {
  return printable(path).replace(/^\s*::/, './$&');
}

/** JSON allows the control characters above U+001F to stand raw, and terminals obey some. */
export function toJson(document: object): string {
  return JSON.stringify(document, undefined, 2).replace(
    /[\u007f-\u009f\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function pictureOf(character: string): string {
  return character < ' ' ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : '\ufffd';
}
