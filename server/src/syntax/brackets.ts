import { closerOf, isCloser, type Token } from './tokens.ts';

/** Follows the brackets, and each `let` up to its `in`, through tokens that need not be valid OCaml. */
export class Brackets {
  private readonly awaited: string[] = [];

  get isOpen(): boolean {
    return this.awaited.length > 0;
  }

  pass(token: Token): void {
    const { awaited } = this;
    const closer = closerOf(token);
    if (closer) awaited.push(closer);
    else if (this.isOpen && isCloser(token)) {
      // The `let`s of a `struct` have no `in`.
      while (token.text !== 'in' && awaited.at(-1) === 'in') awaited.pop();
      if (awaited.at(-1) === token.text) awaited.pop();
    }
  }
}
