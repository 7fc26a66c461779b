import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ProjectOptions } from '../../api/build.js';
import type { Chapter, Config, SheetConfig } from '../../api/config.js';
import type { DefaultPlugins } from './built-ins.js';
import { expandDefaults } from './default-lists.js';
import { type Environment, expandPath } from './expand-path.js';
import { DEFAULT_OUT, type ProjectLocation } from './locate.js';
import { type PartRange, parsePartRange, standardPart } from './part-range.js';
import type { ChapterKeys, ProjectFile, SheetKeys } from './project-file.js';
import { trackConfig } from './recordings/keys.js';
import { inlineUse, listedUse } from './uses.js';

const TILES: Config['tiles'] = [
  ['none', 'down', 'none', 'none'],
  ['back', 'right', 'front', 'left'],
  ['none', 'up', 'none', 'none'],
];
const ROTATIONS = { up: 270, down: 270, left: 180, right: 180, front: 180, back: 180 };
const TURNS = { cw: 90, ccw: 270 };

/** Drops undefined values, so that a config is the same after it has been cached as JSON. */
const withoutUndefined = <T extends object>(record: T): T =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;

function sheetConfig({ projection, crop, layers, outputs }: SheetKeys, defaults: DefaultPlugins): Partial<SheetConfig> {
  return withoutUndefined({
    projection: projection === undefined ? undefined : inlineUse('projection', projection, defaults),
    crop: crop === undefined ? undefined : inlineUse('crop', crop, defaults),
    layers: layers && expandDefaults(layers.map(listedUse), defaults.layers),
    outputs: outputs && expandDefaults(outputs.map(listedUse), defaults.outputs),
  });
}

function toChapter(entry: ChapterKeys, defaults: DefaultPlugins): Chapter {
  const keys = typeof entry === 'string' ? { parts: entry } : entry;
  const { name, from, to } = parsePartRange(keys.parts ?? keys.name ?? '') as PartRange;
  return withoutUndefined({
    name: (keys.parts && keys.name) || name,
    title: keys.title,
    from,
    to,
    ...sheetConfig(keys, defaults),
  });
}

function toTiles(rows: NonNullable<ProjectFile['tiles']>): Config['tiles'] {
  const length = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => Array.from({ length }, (_, column) => row[column] ?? 'none'));
}

function toRotations(typed: ProjectFile['rotations'] = {}): Config['rotations'] {
  const degrees = Object.entries(typed).map(([face, turn]) => [face, typeof turn === 'string' ? TURNS[turn] : turn]);
  return { ...ROTATIONS, ...Object.fromEntries(degrees) };
}

/** A single name stands for a list of that one planet. */
function toPlanets(typed: ProjectFile['planets']): Config['planets'] {
  if (typeof typed !== 'string') return typed;
  const word = typed.trim().toLowerCase();
  return word === 'visited' || word === 'all' ? word : [typed];
}

/** Fills in the defaults of a project file that has no mistakes. */
export function toConfig(
  file: ProjectFile,
  location: ProjectLocation,
  env: Environment,
  defaults: DefaultPlugins,
): Config {
  const absolute = (path?: string) => (path === undefined ? path : resolve(location.root, expandPath(path, env)));
  const paths = (typed: string | string[] = []) =>
    [typed].flat().map((path) => expandPath(path, env).replaceAll('\\', '/'));
  const planet = typeof file.planet === 'string' ? { name: file.planet } : (file.planet ?? {});
  const markup = typeof file.markup === 'string' ? { gps: file.markup, notes: file.markup } : file.markup;
  return withoutUndefined({
    ...location,
    out: absolute(file.out ?? DEFAULT_OUT) as string,
    title: file.title,
    save: expandPath(file.save, env),
    content: absolute(file.content),
    workshop: absolute(file.workshop),
    ffmpeg: absolute(file.ffmpeg),
    planet: withoutUndefined({
      name: planet.name,
      id: planet.id?.toString(),
      maps: absolute(planet.maps),
      seaLevel: planet.seaLevel,
    }),
    planets: toPlanets(file.planets),
    notes: paths(file.notes),
    ...trackConfig(file, absolute),
    chapters: (file.chapters ?? []).map((entry) => toChapter(entry, defaults)),
    ...(sheetConfig({ ...defaults, ...file }, defaults) as SheetConfig),
    plugins: (file.plugins ?? []).map(listedUse),
    tiles: toTiles(file.tiles ?? TILES),
    rotations: toRotations(file.rotations),
    rotate45: file.rotate45 ?? false,
    palette: file.palette ?? 'auto',
    scale: file.scale ?? 1,
    format: file.format ?? 'png',
    declutter: file.declutter ?? true,
    markup: { gps: 'plain', notes: 'markdown', colors: {}, ...markup },
    fonts: paths(file.fonts),
    vars: file.vars ?? {},
    strict: file.strict ?? false,
    videos: Object.fromEntries(Object.entries(file.videos ?? {}).map(([part, url]) => [standardPart(part), url])),
    hookTimeout: file.hookTimeout ?? 60,
  });
}

/** Applies `--save`, `--content` and `--workshop`, whose paths start from the working directory. */
export function withOverrides(config: Config, options: ProjectOptions, env: Environment): Config {
  const cwd = resolve(options.cwd ?? '.');
  const extra = (options.extraOutputs ?? []).filter((name) => !config.outputs.some((use) => use.name === name));
  const changed = { ...config, outputs: [...config.outputs, ...extra.map((name) => ({ name, options: {} }))] };
  for (const key of ['content', 'workshop'] as const) {
    const path = options[key];
    if (path) changed[key] = resolve(cwd, expandPath(path, env));
  }
  if (options.save) {
    const save = expandPath(options.save, env);
    const mayBeName = !/[\\/]/.test(save) && (cwd === config.root || !existsSync(resolve(cwd, save)));
    changed.save = mayBeName ? save : resolve(cwd, save);
  }
  return changed;
}
