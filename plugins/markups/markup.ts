import { type Context, definePlugin, type PluginFactory, type TextNode } from 'semap/plugin';
import { unified } from 'unified';
import { VFile } from 'vfile';

/** What a parser is given besides its text. */
export interface Parsing {
  /** The project's own colours, by name. */
  colors(): Record<string, string>;
  /** Says that something is shown as typed. */
  complain(problem: string): void;
}

/** Tags nested deeper than this are shown as typed. */
export const MAX_DEPTH = 32;

/** For one text. */
const MAX_COMPLAINTS = 5;

export const text = (value: string): TextNode => ({ type: 'text', value });

/** Joins neighbouring texts, because a template must lie within one. */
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

/** Makes a function into a unified parser, and that into a plugin. */
export function defineMarkup(
  name: string,
  description: string,
  parse: (source: string, parsing: Parsing) => TextNode[],
): PluginFactory {
  const processor = unified().use(function () {
    this.parser = (source, file) => {
      const { colors } = file.data as Pick<Parsing, 'colors'>;
      const complain = (problem: string) => void (file.messages.length < MAX_COMPLAINTS && file.message(problem));
      return { type: 'root', children: parse(source.replace(/\r\n?/g, '\n'), { colors, complain }) };
    };
  });
  const parseText = (value: string, context: Context): TextNode => {
    const file = new VFile({ value, data: { colors: () => context.config.markup.colors } });
    const tree = processor.parse(file);
    for (const { reason } of file.messages)
      context.warn(`In the ${name} text "${excerpt(value)}", ${reason}, so it is shown as typed.`);
    return tree as TextNode;
  };
  return definePlugin(() => ({ name, parse: parseText }), { description, type: 'object', additionalProperties: false });
}
