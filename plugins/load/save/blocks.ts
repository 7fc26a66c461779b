import type { XmlElement } from '../xml/element.js';
import { keep, type Outline } from '../xml/outline.js';
import { CHARACTER_FIELDS } from './characters.js';
import { countingBlocks } from './count-blocks.js';
import { PLACEMENT } from './vector.js';

/** How many of a grid's blocks have this owner and this builder. An empty id is nobody. */
export type BlockCount = [owner: string, builder: string, blocks: number];

const idOf = (text: string | undefined): string => (!text || text === '0' ? '' : text);

/** Counts the blocks of one grid after another, while a sector file is skimmed with `outline`. */
export class BlockCounter {
  readonly outline: Outline;
  private readonly counts = new Map<string, BlockCount>();

  constructor(addPilot: (pilot: XmlElement) => void) {
    const character = ['EntityId', PLACEMENT, ...CHARACTER_FIELDS];
    const child = keep('*', character, (entity) => entity.type === 'Character' && addPilot(entity));
    // A block holds its pilot directly, or as a child entity in one of its components.
    const components = ['ComponentContainer', 'Components', 'ComponentData', 'Component', 'Children'].reduceRight(
      (inner, name) => keep(name, [inner]),
      child,
    );
    const fields = ['Owner', 'BuiltBy', keep('Pilot', character, addPilot), components];
    const block = keep('*', fields, (each) => this.add(each.field('Owner'), each.field('BuiltBy'), 1));
    this.outline = { ...keep('CubeBlocks', [block]), shortcut: countingBlocks((...count) => this.add(...count)) };
  }

  /** The counts since the last call. */
  take(): BlockCount[] {
    const counts = [...this.counts.values()];
    this.counts.clear();
    return counts;
  }

  private add(owner: string | undefined, builder: string | undefined, blocks: number): void {
    const key = `${idOf(owner)} ${idOf(builder)}`;
    const count = this.counts.get(key);
    if (count) count[2] += blocks;
    else this.counts.set(key, [idOf(owner), idOf(builder), blocks]);
  }
}
