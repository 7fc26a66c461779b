import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { expandPath } from '../config/expand-path.js';
import { CACHE_FOLDER, type ProjectLocation } from '../config/locate.js';
import type { InlineUse, ListedUse, ProjectFile } from '../config/project-file.js';
import type { Flags } from './table.js';
import { parseChapters, parseNorth, parseNumber, parsePixels, parseRotations, parseTiles } from './values.js';

/** Checks every value of a flag that may be given more than once, and gives the last. */
function last<T>(values: string[] | undefined, parse: (value: string) => T): T | undefined {
  return values?.map((value) => parse(value)).at(-1);
}

function cropFor(flags: Flags): InlineUse {
  const pixels = (name: 'endsize' | 'texturesize' | 'fullmaptexturesize', usual: number) =>
    last(flags[name], (value) => parsePixels(`--${name}`, value)) ?? usual;
  const end = { mode: 'end', size: pixels('endsize', 256) };
  const texture = {
    mode: 'texture',
    textureSize: pixels('texturesize', 512),
    fullMapTextureSize: pixels('fullmaptexturesize', 1024),
  };
  if (flags.cropend) return end;
  if (flags.croptexture) return texture;
  return flags.crop ? { mode: 'fit', padding: 64 } : 'none';
}

function layersFor(flags: Flags): ListedUse[] {
  return [
    { shade: { style: flags.slopeshading ? 'slope' : flags.reliefshading ? 'relief' : 'bands' } },
    ...(flags.contourlines === false ? [] : [{ contour: { interval: 400, numbers: false } }]),
    { graticule: { degrees: false } },
    { paths: { arrows: false, ticks: false, sideTrips: flags.includeauxtravels ? 'all' : 'parts' } },
    { annotations: { unanchored: false } },
  ];
}

function outputsFor(flags: Flags): ListedUse[] {
  const longitude = (name: 'minlon' | 'maxlon') =>
    last(flags[name], (value) => parseNumber(`--${name}`, value, -360, 360));
  const mercator = {
    minLongitude: longitude('minlon'),
    maxLongitude: longitude('maxlon'),
    north: last(flags.north, parseNorth),
  };
  const use = (name: string, options: object): ListedUse => {
    const given = Object.entries({ ...options, split: flags.split }).filter(([, value]) => value !== undefined);
    return given.length ? ({ [name]: Object.fromEntries(given) } as ListedUse) : name;
  };
  const outputs: ListedUse[] = ['tilemap'];
  if (!flags.cropend) {
    if (flags.split) outputs.push('base', 'overlay');
    if (flags.croptexture) outputs.push('textures');
    outputs.push(use('faces', {}));
    if (flags.mercator || flags.minlon || flags.maxlon || flags.north) outputs.push(use('mercator', mercator));
  }
  return [...outputs, 'stats', { pois: { unanchored: false } }];
}

/** The project file that does what the flags ask, in the original's look. Paths start from the working directory. */
export function projectFileFor(flags: Flags, out: string): ProjectFile {
  const name = flags.planetname?.at(-1) ?? 'EarthLike';
  const seaLevel = last(flags.sealevel, (value) => parseNumber('--sealevel', value, 0));
  const chapters = parseChapters(flags.chapter ?? []);
  return {
    save: flags.savedir?.at(-1) ?? '.',
    content: flags.contentdir?.at(-1),
    workshop: flags.workshopdir?.at(-1),
    planet: seaLevel === undefined ? name : { name, seaLevel },
    out,
    chapters: chapters.length ? chapters : undefined,
    tiles: last(flags.tile, parseTiles),
    rotations: flags.rotate && parseRotations(flags.rotate),
    rotate45: flags.rotate45,
    palette: 'classic',
    declutter: false,
    crop: cropFor(flags),
    layers: layersFor(flags),
    outputs: outputsFor(flags),
  };
}

/** Where the maps and the cache go, and what to tell the user if that is not where they asked. */
export function locateFlags(flags: Flags, root: string): { location: ProjectLocation; out: string; notice?: string } {
  const absolute = (path: string) =>
    resolve(
      root,
      expandPath(path, (name) => process.env[name]),
    );
  const asked = flags.outdir?.at(-1) ?? '.';
  const isSave =
    existsSync(join(absolute(asked), 'Sandbox.sbc')) ||
    (flags.savedir && !relative(absolute(asked), absolute(flags.savedir.at(-1) as string)));
  const out = isSave ? join(asked, 'maps') : asked;
  const notice = `The output folder is a save, where the game deletes loose files. The maps go into ${absolute(out)} instead.`;
  return { location: { root, cache: join(absolute(out), CACHE_FOLDER) }, out, notice: isSave ? notice : undefined };
}
