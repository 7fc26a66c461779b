import type { Context } from '../../api/context.js';
import type { TextBlock, TextNode } from '../../api/text.js';
import type { Sheet } from '../../api/world.js';
import { checkColors } from './color-check.js';
import { loadDirections } from './direction.js';
import type { Setting } from './line.js';
import { Pictures } from './pictures.js';
import { fillTemplate } from './template.js';
import { mapLeaves, nodesIn } from './tree.js';
import { Typefaces } from './typefaces.js';
import { type Size, type Typeset, typeset } from './typeset.js';

/** The engine's side: one sheet, and the plugins that parse and change text. */
export interface TextHost {
  context: Context;
  sheet: Sheet;
  loadMarkup(name: string): Promise<void>;
  parse(markup: string, text: string): TextNode;
  transform(tree: TextNode): TextNode;
}

type Block = TextBlock & { time?: { part: string } };

/** Takes one sheet's texts from what was typed to what is drawn. */
export class Typesetter {
  private readonly trees = new WeakMap<TextBlock, TextNode>();

  private constructor(
    private readonly host: TextHost,
    readonly setting: Setting,
  ) {}

  static async create(host: TextHost): Promise<Typesetter> {
    const typefaces = await Typefaces.load(host.context);
    const pictures = new Pictures(host.context, typefaces.canvas);
    return new Typesetter(host, { typefaces, pictures, scale: host.context.config.scale ?? 1 });
  }

  /** Loads what the texts need, after which they can be set without waiting. */
  async prepare(blocks: readonly Block[]): Promise<void> {
    for (const markup of new Set(blocks.map((block) => block.markup))) if (markup) await this.host.loadMarkup(markup);
    const { canvas } = this.setting.typefaces;
    const { context } = this.host;
    let words = '';
    for (const block of blocks) {
      checkColors(block, canvas, context);
      for (const node of nodesIn(this.tree(block))) {
        if (node.type === 'span') checkColors(node.style, canvas, context);
        if (node.type === 'text') words += node.value;
        if (node.type !== 'image') continue;
        words += node.alt || node.src;
        await this.setting.pictures.load(node.src, block.origin);
      }
    }
    await loadDirections(words);
  }

  /** Templates are filled in after parsing, so that no value can be taken for markup. */
  tree(block: Block): TextNode {
    const known = this.trees.get(block);
    if (known) return known;
    const { host } = this;
    const { text, markup, template, origin } = block;
    let tree: TextNode;
    if (typeof text === 'object') tree = text;
    else if (markup) tree = host.parse(markup, String(text));
    else tree = { type: 'root', children: [{ type: 'text', value: String(text) }] };
    if (template) {
      const scope = { part: block.time?.part, values: template === true ? undefined : template, origin };
      tree = mapLeaves(tree, (leaf) =>
        leaf.type === 'text' && !leaf.literal
          ? { ...leaf, value: fillTemplate(leaf.value, host.sheet, host.context, scope) }
          : leaf,
      );
    }
    tree = host.transform(tree);
    this.trees.set(block, tree);
    return tree;
  }

  set(block: Block, room?: Size): Typeset {
    return typeset(block, this.tree(block), this.setting, room);
  }
}
