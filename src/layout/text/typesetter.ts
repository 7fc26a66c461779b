import type { Context } from '../../api/context.js';
import type { TextBlock, TextNode } from '../../api/text.js';
import type { Sheet } from '../../api/world.js';
import { stripControlCodes } from '../../storage/files/control-codes.js';
import { checkColors } from './color-check.js';
import { loadDirections } from './direction.js';
import { limitTree, MAX_SHOWN, MAX_TYPED, startOf } from './limits.js';
import type { TextResources } from './line.js';
import { Pictures } from './pictures.js';
import { fillTemplate } from './template.js';
import { mapLeaves, nodesIn } from './tree.js';
import { Typefaces } from './typefaces.js';
import { type Size, type Typeset, typeset } from './typeset.js';
import { TextWarnings } from './warnings.js';

/** What the build provides: one sheet, and the plugins that parse and change text. */
export interface TextHost {
  context: Context;
  sheet: Sheet;
  loadMarkup(name: string): Promise<void>;
  parse(markup: string, text: string): TextNode;
  transform(tree: TextNode): TextNode;
}

type Block = TextBlock & { type?: string; time?: { part: string } };

/** For labels with no limits of their own, as multiples of the size of the letters. */
const WIDEST_UNWRAPPED = 40;
const WRAPPED_WIDTH = 20;
const HIGHEST = 40;

/** Takes one sheet's texts from what was typed to what is drawn. */
export class Typesetter {
  private readonly trees = new WeakMap<TextBlock, TextNode>();
  /** The characters of a text that no font has. They are reported once the text is drawn. */
  private readonly missing = new WeakMap<TextBlock, string[]>();
  private readonly markups = new Set<string>();
  private readonly warnings: TextWarnings;

  private constructor(
    private readonly host: TextHost,
    readonly resources: TextResources,
  ) {
    this.warnings = new TextWarnings(host.context);
  }

  static async create(host: TextHost): Promise<Typesetter> {
    const typefaces = await Typefaces.load(host.context);
    const pictures = new Pictures(host.context, typefaces.canvas);
    return new Typesetter(host, { typefaces, pictures, scale: host.context.config.scale ?? 1 });
  }

  get context(): Context {
    return this.host.context;
  }

  /** Loads the markups, images and tables that the texts need, so that the other methods need not wait. */
  async prepare(given: readonly Block[]): Promise<void> {
    const blocks = given.filter((block) => !this.missing.has(block));
    for (const { markup } of blocks) {
      if (!markup || this.markups.has(markup)) continue;
      await this.host.loadMarkup(markup);
      this.markups.add(markup);
    }
    const { context } = this.host;
    const { pictures, typefaces } = this.resources;
    const texts: string[] = [];
    for (const block of blocks) {
      checkColors(block, context);
      let words = '';
      for (const node of nodesIn(this.tree(block))) {
        if (node.type === 'span') checkColors(node.style, context);
        if (node.type === 'text') words += node.value;
        if (node.type === 'image' && !(await pictures.load(node.src, block.origin))) words += node.alt || node.src;
      }
      texts.push(words);
    }
    await loadDirections(texts.join(''));
    for (const [i, block] of blocks.entries()) this.missing.set(block, typefaces.missingIn(texts[i]));
  }

  /** A text's tree: parsed, filled in, changed by plugins, and within the limits. */
  tree(block: Block): TextNode {
    const known = this.trees.get(block);
    if (known) return known;
    const read = this.parse(block);
    const limit = block.type === 'label' ? MAX_SHOWN : MAX_TYPED;
    const { tree, isCut } = limitTree(this.host.transform(this.fill(read.tree, block)), limit);
    if (isCut || read.isCut) this.warnings.tooLong(tree, block.origin, isCut ? limit : MAX_TYPED);
    this.trees.set(block, tree);
    return tree;
  }

  set(block: Block, room?: Size): Typeset {
    const tree = this.tree(block);
    const missing = this.missing.get(block);
    if (missing?.length) this.warnings.missingLetters(missing, tree, block.origin);
    return typeset(block, tree, this.resources, room);
  }

  /** Like `set`, but a label with no limits of its own is kept from stretching the map. */
  setLabel(block: Block): Typeset {
    const em = (block.size ?? 12) * this.resources.scale;
    const height = block.maxHeight === undefined ? HIGHEST * em : Infinity;
    let text = this.set(block, { width: Infinity, height });
    if (block.maxWidth === undefined && text.width > WIDEST_UNWRAPPED * em)
      text = this.set(block, { width: WRAPPED_WIDTH * em, height });
    if (text.isCut && block.maxHeight === undefined)
      this.warnings.tooHigh(this.tree(block), block.origin, Math.round(height));
    return text;
  }

  private parse({ text, markup }: Block): ReturnType<typeof limitTree> {
    if (typeof text === 'object') return limitTree(text, MAX_TYPED);
    const typed = String(text);
    const isCut = typed.length > MAX_TYPED;
    const value = stripControlCodes(isCut ? `${startOf(typed, MAX_TYPED - 1)}…` : typed);
    return {
      tree: markup ? this.host.parse(markup, value) : { type: 'root', children: [{ type: 'text', value }] },
      isCut,
    };
  }

  /** Templates are filled in after parsing, so that no value can be taken for markup. */
  private fill(tree: TextNode, { template, origin, time }: Block): TextNode {
    if (!template) return tree;
    const { sheet, context } = this.host;
    const scope = { part: time?.part, values: template === true ? undefined : template, origin };
    return mapLeaves(tree, (leaf) =>
      leaf.type === 'text' && !leaf.literal
        ? { ...leaf, value: fillTemplate(leaf.value, sheet, context, scope) }
        : leaf,
    );
  }
}
