import { type Context, definePlugin, type PluginFactory, type TextNode } from 'semap/plugin';

/** What a parser is given besides its text. */
export interface Parsing {
  /** The project's own colours, by name. */
  colors(): Record<string, string>;
  /** Warns the user that part of the text is not valid markup, and so is shown as typed. */
  warnShownAsTyped(problem: string): void;
}

/** Tags nested deeper than this are shown as typed. */
export const MAX_DEPTH = 32;

/** The most warnings about one text. */
const MAX_WARNINGS = 5;

export const text = (value: string): TextNode => ({ type: 'text', value });

/** Adds nodes to a list and joins neighbouring texts, because a template must lie within one text node. */
export function append(nodes: TextNode[], more: readonly TextNode[]): TextNode[] {
  for (const node of more) {
    const last = nodes.at(-1);
    if (node.type !== 'text') nodes.push(node);
    else if (last?.type === 'text' && last.literal === node.literal)
      nodes[nodes.length - 1] = { ...last, value: last.value + node.value };
    else if (node.value) nodes.push(node);
  }
  return nodes;
}

function excerpt(source: string): string {
  const line = source.replace(/\s+/g, ' ').trim();
  return line.length > 60 ? `${line.slice(0, 59)}…` : line;
}

/** Makes a markup plugin of a function that parses text. */
export function defineMarkup(
  name: string,
  description: string,
  parse: (source: string, parsing: Parsing) => TextNode[],
): PluginFactory {
  const parseText = (typed: string, context: Context): TextNode => {
    let count = 0;
    const children = parse(typed.replace(/\r\n?/g, '\n'), {
      colors: () => context.config.markup.colors,
      warnShownAsTyped(problem) {
        if (count++ < MAX_WARNINGS)
          context.warn(`In the ${name} text "${excerpt(typed)}", ${problem}, so it is shown as typed.`);
      },
    });
    return { type: 'root', children };
  };
  return definePlugin(() => ({ name, parse: parseText }), { description, type: 'object', additionalProperties: false });
}
