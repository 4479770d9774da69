/** VS Code makes a link of `[a](b)` and an icon of `$(a)` in messages, which may quote the user's code. */
export function inert(message: string): string {
  return message.replace(/(?<=[\]$])\(/g, '\u200b(');
}
