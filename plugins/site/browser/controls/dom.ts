type Child = Node | string | false | undefined;

/** An element. Strings become text, so nothing from a save or a note is ever read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export const byId = <T extends Element = HTMLElement>(id: string): T => document.querySelector(`#${id}`) as T;

export const span = (className: string, text: string): HTMLElement => element('span', { className }, text);

export type Fact = [name: string, value: string | undefined];

/** Names and values side by side. A fact with no value is left out. */
export const factList = (facts: readonly Fact[]): HTMLElement =>
  element(
    'dl',
    {},
    ...facts.flatMap(([name, value]) => (value ? [element('dt', {}, name), element('dd', {}, value)] : [])),
  );
