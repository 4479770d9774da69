import { instance, string } from '../arguments.ts';
import { type Meter, OutOfFuel } from '../meter.ts';
import { type Abstract, stringValue, UNIT_VALUE, type Value } from '../value.ts';
import { binary, type Natives, unary } from './native.ts';

const LONGEST_CONTENTS = 2 ** 27;

export class TextBuffer implements Abstract {
  readonly kind = 'abstract';
  text = '';

  parts(): readonly Value[] {
    return [stringValue(this.text)];
  }
}

export const BUFFERS: Natives = {
  buffer_create: unary(() => new TextBuffer()),
  buffer_add: binary((buffer, text, meter) => append(buffer, string(text), meter)),
  buffer_clear: unary((buffer) => {
    instance(TextBuffer, buffer).text = '';
    return UNIT_VALUE;
  }),
  buffer_length: unary((buffer) => BigInt(instance(TextBuffer, buffer).text.length)),
  contents: unary((buffer, meter) => {
    const { text } = instance(TextBuffer, buffer);
    meter.reserveCharacters(text.length);
    return stringValue(text);
  }),
};

export function append(target: Value, text: string, meter: Meter): Value {
  const buffer = instance(TextBuffer, target);
  meter.reserveCharacters(text.length);
  if (buffer.text.length + text.length > LONGEST_CONTENTS) throw new OutOfFuel();
  buffer.text += text;
  return UNIT_VALUE;
}
