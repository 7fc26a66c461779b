import type { Config, Context, OutputFile, Part } from 'semap/plugin';
import type { PartEntry, SiteIndex } from './common/data.js';
import { dataFile, fingerprint } from './data-file.js';
import { pageFiles } from './pages.js';

/** What one planet, or one thing in space, adds to a part: its metres, and the last second at which it is shown. */
export type PartShare = { part: string; distance: number; duration: number };

/** What `emitProject` needs to know of the file of what is in space. */
export type SpaceMeta = { address: string; shares: PartShare[] };

/** The parts that have anything to show, each once, with its shares added up. */
export function partEntries(parts: readonly Part[], shares: readonly PartShare[], config: Config): PartEntry[] {
  return parts.flatMap(({ name, title, video }) => {
    const own = shares.filter(({ part }) => part === name);
    const distance = Math.round(own.reduce((sum, share) => sum + share.distance, 0));
    const duration = Math.ceil(own.reduce((last, share) => Math.max(last, share.duration), 0));
    return own.length ? { name, title, video: config.videos[name] ?? video, distance, duration } : [];
  });
}

/** The pages, and the index from which they find all the data. */
export function indexFiles(
  worldName: string,
  contents: Omit<SiteIndex, 'version' | 'title' | 'scale'>,
  { config, warn }: Context,
): OutputFile[] {
  if (contents.planets.length === 0 && !contents.space) {
    warn(
      'The site is empty, because it shows only routes, published places and the planets that the project names. Name a planet under "planet", or publish the places with "site: { places: true }".',
    );
  }
  const title = config.title ?? (worldName || 'Map');
  const index = { title, scale: config.scale, ...contents };
  return [...pageFiles(title), dataFile('data/index.js', { version: fingerprint(JSON.stringify(index)), ...index })];
}
