/** Strings become text nodes, so nothing that a user wrote is read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** What stands in backticks is set as code. */
export function prose(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element('code', {}, part) : part));
}

/** A number too long to read in full is rounded, as in 1.84E19. */
export function formatNumber(value: number): string {
  const notation = Math.abs(value) < 1e9 ? 'standard' : 'scientific';
  return value.toLocaleString('en', { notation, maximumFractionDigits: 2 });
}
