import { constants, copyFileSync, existsSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { stringify } from 'yaml';
import { errorCode, fileError } from '../../storage/files/file-error.js';
import { packageFile } from '../../storage/package.js';

export interface ProjectValues {
  title: string;
  save: string;
  content?: string;
  workshop?: string;
  /** The kinds of planet that the world has, such as EarthLike. A comment lists them. */
  planets: string[];
  schema: string;
}

const SCHEMA = 'semap.config.schema.json';

const scalar = (text: string): string =>
  stringify(text.replace(/\p{Cc}/gu, ' '), { lineWidth: 0, version: '1.1' }).trim();

/** `path` as seen from `folder`, with forward slashes; nothing if it lies more than `up` folders above. */
function pathFrom(folder: string, path: string, up: number): string | undefined {
  const names = relative(folder, path).split(sep);
  if (isAbsolute(names.join(sep)) || names.filter((name) => name === '..').length > up) return undefined;
  return names.join('/') || '.';
}

/** Writes a path so that it works on other computers too, where it can: from the project folder, %APPDATA% or ~. */
export function portablePath(folder: string, path: string): string {
  const near = pathFrom(folder, path, 2);
  if (near) return near.startsWith('.') ? near : `./${near}`;
  const anchors = { '%APPDATA%': process.env.APPDATA, '~': process.env[sep === '/' ? 'HOME' : 'USERPROFILE'] };
  for (const [sign, anchor] of Object.entries(anchors)) {
    const below = anchor && pathFrom(anchor, path, 0);
    if (below) return `${sign}/${below}`;
  }
  return path.replaceAll(sep, '/');
}

/**
 * Gives the schema's path for the editor. Where semap is installed differs between computers, so unless it is in the
 * project, the project gets a copy.
 */
export function provideSchema(folder: string): string {
  const installed = `node_modules/semap/${SCHEMA}`;
  if (existsSync(join(folder, installed))) return `./${installed}`;
  try {
    copyFileSync(packageFile(SCHEMA), join(folder, SCHEMA), constants.COPYFILE_EXCL);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw fileError('write', join(folder, SCHEMA), error);
  }
  return `./${SCHEMA}`;
}

/** The text of the project file that `init` and the app write. */
export function projectText({ title, save, content, workshop, planets, schema }: ProjectValues): string {
  const folders = Object.entries({ content, workshop }).map(([key, path]) => (path ? `${key}: ${scalar(path)}\n` : ''));
  return `# yaml-language-server: $schema=${schema}
# Run "semap build" in this folder, and the maps appear in "maps". To switch a line on, remove its "# ".

title: ${scalar(title)}

# The world's name, or its folder.
save: ${scalar(save)}
${folders.join('')}
# Every planet that you have been to gets its maps, and so does the space between them. Or: all
planets: visited

# The main planet, whose maps come first. Left out: the one with most of your things.${planets.length ? ` This world has ${scalar(planets.join(', '))}.` : ''}
# planet: ${scalar(planets[0] ?? 'EarthLike')}

# Each map is centred on your own things, with north up, and fills a picture of this size.
projection: local
crop: { mode: fit, size: [1920, 1080] }
# How large the names, symbols and lines are.
scale: 1.5

# What is drawn, from the bottom up. "defaults" is the ground, routes, places, labels, title and scale bar.
layers:
  - defaults
  # Your GPS entries. To hide some, add for example: exclude: ["Iron*", "Ice"]
  - places: { sheets: all }
  # Your bases and named vehicles.
  - grids: { owners: players }
  # Where each player is, and last died.
  # - players
  # A small globe that shows where the map lies.
  - locator
  # What the lines, symbols and colours mean.
  - legend

# The folder in which semap keeps where you have been, from the save, its backups and the mod. Each sitting gets a map.
tracks: tracks

# A GPS entry named like P03.00.12.30 puts part 3, at 0:12:30 of its video, on the route. Each part gets a map.
# A chapter is one more map, of a range of parts.
# chapters: [P01-08]

# Markdown files with titles, labels and pasted GPS.
# notes: notes/*.md
`;
}
