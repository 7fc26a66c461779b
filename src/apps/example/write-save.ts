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
  /** At the surface, in g. */
  gravity?: number;
}

export interface SavedPlayer {
  owner: Owner;
  /** Where their character stands. Without it they have none. */
  position?: Vec3;
  online?: boolean;
  lastDeath?: Vec3;
}

export interface Save {
  name: string;
  planets: readonly SavedPlanet[];
  /** A point without an owner is `PLAYER`'s. */
  points: readonly GpsPoint[];
  /** `blocks` makes a grid as bulky as a real one, at about 200 bytes each. */
  grids?: readonly (Grid & { blocks?: number })[];
  players?: readonly SavedPlayer[];
  /** Such as `2026-03-01T19:04:05+01:00`. A save without it adds nothing to a track. */
  savedAt?: string;
  elapsedSeconds?: number;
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
export function writeCheckpoint(folder: string, save: Save): void {
  const { name, planets, points, grids = [], players = [], savedAt, elapsedSeconds = 0 } = save;
  const named = [...points, ...players]
    .map(({ owner }) => owner ?? PLAYER)
    .concat(grids.flatMap((grid) => grid.owners ?? []));
  const stateOf = (owner: Owner): SavedPlayer | undefined => players.find((player) => player.owner.id === owner.id);
  const death = (at?: Vec3): string[] =>
    at
      ? [
          element(
            'LastDeathPosition',
            at.map((value, axis) => field('XYZ'[axis], value)),
          ),
        ]
      : [];
  const owners = [...new Map([PLAYER, ...named].map((o) => [o.id, o])).values()];
  const identity = (owner: Owner) => [field('IdentityId', owner.id), field('DisplayName', owner.name)];
  const entries = (owner: Owner) => points.filter((point) => (point.owner ?? PLAYER).id === owner.id).map(gpsEntry);
  const checkpoint = xmlDocument('MyObjectBuilder_Checkpoint', [
    field('SessionName', name),
    ...(savedAt ? [field('LastSaveTime', savedAt), field('ElapsedGameTime', elapsedSeconds * 1e7)] : []),
    element('Mods', []),
    ...waterData(planets),
    element(
      'Identities',
      owners.map((owner) =>
        element('MyObjectBuilder_Identity', [...identity(owner), ...death(stateOf(owner)?.lastDeath)]),
      ),
    ),
    dictionary(
      'AllPlayersData',
      owners
        .filter((owner) => owner.isPlayer)
        .map((owner, index) => [
          element('Key', [field('ClientId', index + 1), field('SerialId', 0)]),
          element('Value', [...identity(owner), field('Connected', stateOf(owner)?.online ?? false)]),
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
      ...(planet.gravity ? [field('SurfaceGravity', planet.gravity), field('GravityFalloff', 7)] : []),
      field('PlanetGenerator', planet.generator),
    ],
  );
}

const block = (owner?: Owner): string =>
  element('MyObjectBuilder_CubeBlock xsi:type="MyObjectBuilder_CubeBlock"', [
    field('SubtypeName', 'LargeHeavyBlockArmorSlope'),
    '<Min x="12" y="4" z="-20" />',
    '<SkinSubtypeId />',
    ...(owner ? [field('Owner', owner.id), field('BuiltBy', owner.id)] : []),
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
    const [owner, ...others] = grid.owners ?? [];
    const rest = [
      element('CubeBlocks', [
        ...Array(Math.max(owner ? 1 : 0, (grid.blocks ?? 1) - others.length)).fill(block(owner)),
        ...others.map(block),
      ]),
      field('IsStatic', grid.isStatic),
      field('DisplayName', grid.name),
    ];
    appendFileSync(sector, `${entity('CubeGrid', String(5000 + index), grid.position, rest)}\n`);
  }
  for (const [index, { owner, position }] of (save.players ?? []).entries()) {
    const rest = [field('OwningPlayerIdentityId', owner.id)];
    if (position) appendFileSync(sector, `${entity('Character', String(4000 + index), position, rest)}\n`);
  }
  appendFileSync(sector, save.planets.map(planetEntity).join('\n') + end);
}
