import type { Context, ImageFile } from 'semap/plugin';
import type { Install } from '../install/install.js';
import type { ModItem } from '../save/settings.js';
import type { Definition } from './definition.js';
import { folderPack, hasData, type Pack } from './pack.js';
import { scanDefinitions, scanVoxelMaterials } from './scan-definitions.js';
import type { VoxelMaterials } from './voxel-materials.js';
import { UnreadableArchive, zipPack } from './zip-pack.js';

/** Where definitions and images come from. */
export type Source = ModItem | 'game';

/** A folder, given as its names from the top of a source. */
export interface ImageFolder {
  source: Source;
  folder: string[];
}

export interface Defined extends Definition {
  source: Source;
}

export function modLabel({ name, id, title }: ModItem): string {
  return title && title !== (id ?? name) ? `${title} (${id ?? name})` : (id ?? name);
}

/** The base game, then a save's mods. Each is looked for only when it is needed. */
export class LoadOrder {
  readonly sources: Source[];
  /** Mods that were wanted and are not there, with the reason if one is known. */
  readonly missing = new Map<string, string>();

  constructor(
    private readonly context: Context,
    readonly install: Install,
    private readonly mods: ModItem[],
  ) {
    this.sources = ['game', ...mods];
  }

  /** The mod that a path names as `..\<name>\`. The save need not list it. */
  sibling(name: string): ModItem {
    const id = /^(\d+)(?:\.sbm)?$/i.exec(name)?.[1];
    return (
      this.mods.find((mod) => (id ? mod.id === id : mod.name.toLowerCase() === name.toLowerCase())) ?? { name, id }
    );
  }

  pathOf(source: Source): Promise<string | undefined> {
    return source === 'game' ? this.install.content() : this.install.findMod(source);
  }

  async images(source: Source, folder: string[]): Promise<Map<string, ImageFile>> {
    return (await this.using(source, (open) => open(this.context).images(folder))) ?? new Map();
  }

  async voxelMaterials(mod: ModItem): Promise<VoxelMaterials | undefined> {
    return this.using(mod, (open) => scanVoxelMaterials(open(this.context), this.context.warn));
  }

  /** The definition that wins, then those that it inherits from. None if it is missing or switched off. */
  async lineage(subtype: string): Promise<Defined[]> {
    const lineage: Defined[] = [];
    const seen = new Set<string>();
    let next = await this.latest(subtype, this.sources.length - 1, seen);
    while (next?.enabled) {
      lineage.push(next);
      const { inheritFrom, source } = next;
      if (!inheritFrom) break;
      // The game copies what has loaded so far, which lets a mod's planet inherit from the one that it replaces.
      next =
        (await this.latest(inheritFrom, this.sources.indexOf(source), seen)) ??
        (await this.latest(inheritFrom, this.sources.length - 1, seen));
    }
    return lineage;
  }

  /** The last definition up to a place in the order. It passes over those in `seen`, and adds the one that it gives. */
  private async latest(subtype: string, upTo: number, seen: Set<string>): Promise<Defined | undefined> {
    for (let place = upTo; place >= 0; place--) {
      const source = this.sources[place];
      const all = await this.using(source, (open, path) =>
        this.context.memo(JSON.stringify(['definitions', path, subtype]), (inner) =>
          scanDefinitions(open(inner), subtype, inner.warn),
        ),
      );
      for (const [index, definition] of [...(all ?? []).entries()].reverse()) {
        const key = `${place} ${index} ${definition.subtype}`;
        if (seen.has(key)) continue;
        seen.add(key);
        return { ...definition, source };
      }
    }
    return undefined;
  }

  /** Runs `use` on a source's files. A mod that is absent or unreadable is noted in `missing`, and gives nothing. */
  private async using<T>(
    source: Source,
    use: (open: (context: Context) => Pack, path: string) => Promise<T>,
  ): Promise<T | undefined> {
    const path = await this.pathOf(source);
    if (!path) {
      if (source !== 'game') this.missing.set(modLabel(source), '');
      return undefined;
    }
    // Prefabs are most of the game's data, and define no planet.
    const open = (context: Context): Pack =>
      source === 'game'
        ? folderPack(context, path, 'Prefabs')
        : !hasData(context, path) && context.kind(path) === 'file'
          ? zipPack(context, path)
          : folderPack(context, path);
    try {
      return await use(open, path);
    } catch (error) {
      if (!(error instanceof UnreadableArchive) || source === 'game') throw error;
      this.missing.set(modLabel(source), error.message);
      this.context.warn(`The mod ${modLabel(source)} is left out: ${error.message}.`);
      return undefined;
    }
  }
}
