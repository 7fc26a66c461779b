import { locateSave } from '../../../../plugins/load/save/locate.js';
import { readSave, type Save } from '../../../../plugins/load/save/read-save.js';
import { ConfigError } from '../../../api/errors.js';
import { expandPath } from '../../../project/config/expand-path.js';
import { parseArguments } from '../../../project/flags/arguments.js';
import { createContext } from '../../../storage/cache/recorder.js';
import { parseMarkerName } from '../../../world/marker-name.js';
import { planetAt } from '../../../world/whereabouts.js';
import { printJson } from '../json.js';
import { counted, printable, printWarnings } from '../print.js';

function toJson({ name, planets, points, owners, identities, mods, grids, players }: Save) {
  return {
    name,
    planets: planets.map(({ turned, ...planet }) => planet),
    gps: points.map(({ name, description, owner, position, color, madeByGame = false }) => ({
      name,
      description,
      owner: owner.name,
      ownerId: owner.id,
      isPlayer: owner.isPlayer,
      position,
      color,
      madeByGame,
    })),
    owners,
    identities,
    mods,
    grids: grids.map(({ madeByGame = false, ...grid }) => ({ ...grid, madeByGame })),
    players,
  };
}

/** Lays out rows in columns under a heading. The first row names the columns. */
function table(heading: string, rows: string[][]): string {
  if (rows.length === 1) return `${heading}: none`;
  const cells = rows.map((row) => row.map((cell) => cell.replace(/\s+/g, ' ')));
  const widths = cells[0].map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0));
  const lines = cells.map((row) => row.map((cell, column) => cell.padEnd(Math.min(40, widths[column]))).join('  '));
  return [`${heading}:`, ...lines.map((line) => `  ${line.trimEnd()}`)].join('\n');
}

function toText({ name, planets, owners, points, mods, grids }: Save): string {
  const tallies = new Map<unknown, [markers: number, places: number]>();
  const tally = (key: unknown): [number, number] => tallies.get(key) ?? [0, 0];
  const spot = (position: readonly number[]): string => position.map(Math.round).join(', ');
  const gps = points.map((point) => {
    const planet = planetAt(point.position, planets);
    const isMarker = parseMarkerName(point.name) !== undefined;
    for (const key of [planet, point.owner]) {
      const counts = tally(key);
      counts[isMarker ? 0 : 1]++;
      tallies.set(key, counts);
    }
    return [
      point.owner.name,
      point.name,
      isMarker ? 'marker' : point.madeByGame ? 'made by the game' : 'place',
      planet?.generator ?? '-',
      spot(point.position),
    ];
  });
  const planetRows = planets.map((planet) => [
    planet.generator,
    planet.id,
    `${(planet.radius / 500).toFixed(1)} km`,
    ...tally(planet).map(String),
    spot(planet.centre),
  ]);
  const ownerRows = owners.map((owner) => [owner.name, owner.isPlayer ? 'yes' : 'no', ...tally(owner).map(String)]);
  const gridRows = grids.map((grid) => [
    grid.owners?.[0].name ?? '-',
    grid.name,
    grid.madeByGame ? 'made by the game' : grid.isStatic ? 'station' : 'vehicle',
    planetAt(grid.position, planets)?.generator ?? '-',
    spot(grid.position),
  ]);
  return [
    `${name}: ${counted(points.length, 'GPS point')}, ${counted(grids.length, 'grid')}, ${counted(mods.length, 'mod')}`,
    table('Planets', [['Name', 'Id', 'Across', 'Markers', 'Places', 'Centre'], ...planetRows]),
    table('Owners', [['Name', 'Player', 'Markers', 'Places'], ...ownerRows]),
    table('Grids', [['Owner', 'Name', 'Kind', 'Planet', 'Position'], ...gridRows.sort()]),
    table('GPS', [['Owner', 'Name', 'Kind', 'Planet', 'Position'], ...gps.sort()]),
  ].join('\n\n');
}

async function saveOfProject(): Promise<{ save: string; root: string }> {
  const { loadConfig } = await import('../../library/load-config.js');
  return loadConfig().catch((error) => {
    if (!(error instanceof ConfigError)) throw error;
    throw new ConfigError(`Name a save, as in: semap inspect "My World"\n${error.message}`);
  });
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = await parseArguments('inspect', args, { json: { type: 'boolean' } }, 1);
  const context = createContext({ root: process.cwd() });
  const { save: typed, root } = positionals[0]
    ? { save: expandPath(positionals[0].replace(/"$/, ''), context.env), root: process.cwd() }
    : await saveOfProject();
  const save = await readSave(context, await locateSave(context, typed, root));
  if (values.json) printJson(toJson(save));
  else console.log(printable(toText(save)));
  printWarnings(context.warnings);
  return 0;
}
