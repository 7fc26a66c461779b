import { join } from 'node:path';
import { SemapError } from 'semap/plugin';
import type { ImageFolder, LoadOrder } from './load-order.js';

/** The planets and moons of the base game. */
const STOCK = /^(EarthLike|Mars|Alien|Moon|Europa|Titan|Triton|Pertam)(Tutorial)?$/i;
/** Lines in each list of a message. */
const MOST_LISTED = 4;

function section(heading: string, all: string[]): string[] {
  const lines = [...new Set(all)];
  const more = lines.length - MOST_LISTED;
  const shown = more > 1 ? [...lines.slice(0, MOST_LISTED), `and ${more} more`] : lines;
  return lines.length ? [heading, ...shown.map((line) => `  ${line}`)] : [];
}

/** The missing mods, last loaded first. One that is named after the planet most likely holds it, and leads. */
function missingMods({ missing }: LoadOrder, generator: string): string[] {
  const isNamesake = (label: string): number => +label.toLowerCase().includes(generator.toLowerCase());
  return [...missing]
    .reverse()
    .sort(([a], [b]) => isNamesake(b) - isNamesake(a))
    .map(([label, reason]) => (reason ? `${label}: ${reason}` : label));
}

/** The error for a planet whose height maps are not there. The likeliest cause and its remedy come first. */
export async function mapsNotFound(
  order: LoadOrder,
  generator: string,
  what: string,
  folders: ImageFolder[],
): Promise<SemapError> {
  const { install } = order;
  const tried: string[] = [];
  for (const { source, folder } of folders) {
    const path = await order.pathOf(source);
    if (path) tried.push(join(path, ...folder));
  }
  const noContent = (await install.content())
    ? []
    : [
        "The game's Content folder was not found. Give it as content (or --content).",
        ...section('Places tried:', await install.contentPlaces()),
      ];
  const mods = missingMods(order, generator);
  const noMods = mods.length
    ? [
        'Mods of the save are missing. Load the world in the game to download them, or give their folder as workshop (or --workshop).',
        ...section('One of these may hold the planet:', mods),
        ...section('Places tried for mods:', await install.modPlaces()),
      ]
    : [];
  const isStock = STOCK.test(generator) && noContent.length > 0;
  const modCount = mods.length ? [`${mods.length} of the save's mods cannot be found either.`] : [];
  return new SemapError(
    [
      `Cannot find ${what} of the planet ${generator}.`,
      ...(isStock ? [...noContent, ...modCount] : [...noMods, ...noContent]),
      ...section('Places tried:', tried),
      `To map another planet than ${generator}, or to give a folder of height maps, set "planet:" in the project file.`,
    ].join('\n'),
  );
}
