import type { Config } from '../../api/config.js';
import { fileNameOf } from '../../project/config/recordings/clock.js';
import type { Settings } from './protocol.js';

/** The part of a project that the page shows. */
export function settingsOf(config: Config): Settings {
  const { title, planet, planets, palette, scale, format, crop, layers, outputs, chapters } = config;
  return {
    title,
    planet: planet.name,
    planets,
    palette: typeof palette === 'string' ? palette : undefined,
    scale,
    format,
    crop,
    layers,
    outputs,
    chapters: chapters.map(({ name, title, from, to }) => ({ name, title, from, to })),
    hasTracks: config.tracks !== undefined,
    recordings: Object.entries(config.recordings ?? {}).flatMap(([part, recordings]) =>
      recordings.map(({ start, edit }) => ({ part, start, name: fileNameOf(start ?? edit ?? '') })),
    ),
  };
}
