import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Vec3 } from '../../api/geometry.js';
import type { GpsPoint, Grid, Owner } from '../../api/world.js';
import type { Globe } from './globe.js';
import { element, escapeXml, field, xmlDocument } from './xml.js';

export interface SavedPlanet extends Globe {
  id?: string;
  name?: string;
  /** Metres from the centre. It is written as the Water Mod's data. */
  seaRadius?: number;
}

export interface Save {
  name: string;
  planets: readonly SavedPlanet[];
  /** A point without an owner is `PLAYER`'s. */
  points: readonly GpsPoint[];
  /** `blocks` makes a grid as bulky as a real one, at about 200 bytes each. */
  grids?: readonly (Grid & { blocks?: number })[];
}

// As in real saves, neighbouring ids are equal as doubles.
export const PLAYER: Owner = { id: '144115188075855901', name: 'Pilot', isPlayer: true };
export const BOT: Owner = { id: '144115188075855902', name: 'Drone', isPlayer: false };

const planetId = (planet: SavedPlanet, index: number): string => planet.id ?? `81000000000000000${index + 10}`;

function gpsEntry({ name, description = '', position: [x, y, z], color = '#75c9f1' }: GpsPoint): string {
  const [R, G, B] = Buffer.from(color.slice(1), 'hex');
  const channels = { PackedValue: Buffer.from([255, B, G, R]).readUInt32BE(), X: R, Y: G, Z: B, R, G, B, A: 255 };
  return element('Entry', [
    field('name', name),
    field('description', description),
    element('coords', [field('X', x), field('Y', y), field('Z', z)]),
    field('isFinal', true),
    field('showOnHud', false),
    field('alwaysVisible', false),
    element(
      'color',
      Object.entries(channels).map(([channel, value]) => field(channel, value)),
    ),
    field('entityId', 0),
  ]);
}

const dictionary = (name: string, items: [key: string, value: string][]): string =>
  element(name, [
    element(
      'dictionary',
      items.map((item) => element('item', item)),
    ),
  ]);

function waterData(planets: readonly SavedPlanet[]): string[] {
  const waters = planets.flatMap((planet, index) =>
    planet.seaRadius === undefined
      ? []
      : element('Waters', [
          field('EntityId', planetId(planet, index)),
          element('Settings', [field('Radius', planet.seaRadius / planet.minRadius)]),
        ]),
  );
  if (!waters.length) return [];
  const inner = `<?xml version="1.0" encoding="utf-16"?>\n${element('WaterModComponentObjectBuilder', waters)}`;
  const value = `<Value xsi:type="xsd:string">${escapeXml(inner)}</Value>`;
  return [element('ScriptManagerData', [dictionary('variables', [[field('Key', 'JWater2'), value]])])];
}

/** Writes the file with the GPS entries alone, as when only they have changed. */
export function writeCheckpoint(folder: string, { name, planets, points }: Save): void {
  const owners = [...new Map([PLAYER, ...points.map((point) => point.owner ?? PLAYER)].map((o) => [o.id, o])).values()];
  const identity = (owner: Owner) => [field('IdentityId', owner.id), field('DisplayName', owner.name)];
  const entries = (owner: Owner) => points.filter((point) => (point.owner ?? PLAYER).id === owner.id).map(gpsEntry);
  const checkpoint = xmlDocument('MyObjectBuilder_Checkpoint', [
    field('SessionName', name),
    element('Mods', []),
    ...waterData(planets),
    element(
      'Identities',
      owners.map((owner) => element('MyObjectBuilder_Identity', identity(owner))),
    ),
    dictionary(
      'AllPlayersData',
      owners
        .filter((owner) => owner.isPlayer)
        .map((owner, index) => [
          element('Key', [field('ClientId', index + 1), field('SerialId', 0)]),
          element('Value', identity(owner)),
        ]),
    ),
    dictionary(
      'Gps',
      owners.map((owner) => [field('Key', owner.id), element('Value', [element('Entries', entries(owner))])]),
    ),
    element(
      'NonPlayerIdentities',
      owners.filter((owner) => !owner.isPlayer).map((owner) => field('long', owner.id)),
    ),
  ]);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'Sandbox.sbc'), checkpoint);
}

function entity(type: string, id: string, [x, y, z]: Vec3, rest: string[]): string {
  return element(`MyObjectBuilder_EntityBase xsi:type="MyObjectBuilder_${type}"`, [
    field('EntityId', id),
    element('PositionAndOrientation', [
      `<Position x="${x}" y="${y}" z="${z}" />`,
      '<Forward x="0" y="0" z="-1" />',
      '<Up x="0" y="1" z="0" />',
    ]),
    ...rest,
  ]);
}

function planetEntity(planet: SavedPlanet, index: number): string {
  // The game stores the corner of the planet's voxel box.
  const toCentre = 2 ** Math.ceil(Math.log2(2 * planet.maxRadius)) / 2 + 0.5;
  const [x, y, z] = planet.centre;
  return entity(
    'Planet',
    planetId(planet, index),
    [x - toCentre, y - toCentre, z - toCentre],
    [
      ...(planet.name === undefined ? [] : [field('Name', planet.name)]),
      field('Radius', planet.radius),
      field('MinimumSurfaceRadius', planet.minRadius),
      field('MaximumHillRadius', planet.maxRadius),
      field('PlanetGenerator', planet.generator),
    ],
  );
}

const BLOCK = element('MyObjectBuilder_CubeBlock xsi:type="MyObjectBuilder_CubeBlock"', [
  field('SubtypeName', 'LargeHeavyBlockArmorSlope'),
  '<Min x="12" y="4" z="-20" />',
  '<SkinSubtypeId />',
]);

/** Writes a save's three files into `folder`. */
export function writeSave(folder: string, save: Save): void {
  writeCheckpoint(folder, save);
  writeFileSync(
    join(folder, 'Sandbox_config.sbc'),
    xmlDocument('MyObjectBuilder_WorldConfiguration', [element('Mods', []), field('SessionName', save.name)]),
  );

  // One entity at a time: a sector may be longer than a string can be.
  const sector = join(folder, 'SANDBOX_0_0_0_.sbs');
  const [start, end] = xmlDocument('MyObjectBuilder_Sector', [element('SectorObjects', ['\0'])]).split('\0');
  writeFileSync(sector, start);
  for (const [index, grid] of (save.grids ?? []).entries()) {
    const rest = [
      element('CubeBlocks', Array(grid.blocks ?? 1).fill(BLOCK)),
      field('IsStatic', grid.isStatic),
      field('DisplayName', grid.name),
    ];
    appendFileSync(sector, `${entity('CubeGrid', String(5000 + index), grid.position, rest)}\n`);
  }
  appendFileSync(sector, save.planets.map(planetEntity).join('\n') + end);
}
