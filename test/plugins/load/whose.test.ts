import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSnapshot } from '../../../plugins/load/save/snapshot.js';
import { createContext } from '../../../src/storage/cache/recorder.js';
import { entity, entry, gps, install, planet, SAVE, sector } from './made-up.js';

const [ADA, BO, PIRATE] = ['1', '2', '9'];
const field = (name, value) => (value === undefined ? '' : `<${name}>${value}</${name}>`);
const fields = (values) =>
  Object.entries(values)
    .map(([name, value]) => field(name, value))
    .join('');

const people = (ada = '') => `<Identities>
    <I>${fields({ IdentityId: ADA, DisplayName: 'Ada' })}${ada}</I>
    <I>${fields({ IdentityId: BO, DisplayName: 'Bo' })}</I><I>${fields({ IdentityId: PIRATE, DisplayName: 'Pirate' })}</I>
  </Identities><NonPlayerIdentities><long>${PIRATE}</long></NonPlayerIdentities>`;
const world = (body, ...entities) => install({ [`${SAVE}/SANDBOX_0_0_0_.sbs`]: sector(planet(), ...entities) }, body);
const block = (Owner, BuiltBy, more = '') =>
  `<MyObjectBuilder_CubeBlock>${fields({ Owner, BuiltBy })}${more}</MyObjectBuilder_CubeBlock>`;
const grid = (blocks, values = {}) => entity('CubeGrid', field('CubeBlocks', blocks) + fields(values));

test.each([
  [
    'Camp',
    '<entityId>0</entityId><contractId>0</contractId><isObjective>false</isObjective><DisplayName />',
    undefined,
  ],
  ['Respawn Pod - 1040', '<entityId>1040</entityId>', true],
  ['Repair', '<contractId>-77</contractId>', true],
  ['Body Location', '', true],
  ['Место смерти - 2024-03-01 19:04:05', '', true],
  ['Leiche', '<DisplayName>Leiche</DisplayName>', true],
  ['Camp - 2024-03-01', '', undefined],
])('the entry %s with "%s" is made by the game: %s', async (name, rest, madeByGame) => {
  const { points } = await world(gps({ 1: entry(name, rest) })).load();
  expect(points[0].madeByGame).toBe(madeByGame);
});

describe('a grid', () => {
  test.each([
    ['built by a player', block(undefined, ADA), {}, undefined],
    ['captured from pirates', block(ADA, PIRATE) + block(undefined, PIRATE).repeat(5), {}, undefined],
    ['of a player who has been forgotten', block('55', '55'), {}, undefined],
    ['that was a pod and is a station', block(ADA, ADA), { IsRespawnGrid: true, IsStatic: true }, undefined],
    ['that is a pod', block(ADA, ADA), { IsRespawnGrid: true }, true],
    ['of pirates', block(PIRATE, PIRATE).repeat(2) + block(ADA, ADA), {}, true],
    ['that nobody owns or built', block(), {}, true],
  ])('%s', async (_, blocks, values, madeByGame) => {
    const { grids } = await world(people(), grid(blocks, values), grid(block(BO, BO))).load();
    expect(grids[0].madeByGame).toBe(madeByGame);
  });

  test("is not the game's for having no builder, in a save that names none", async () => {
    expect((await world(people(), grid(block())).load()).grids[0].madeByGame).toBeUndefined();
  });

  test("lists owners by their blocks, and leaves out a projector's", async () => {
    const projector = block(ADA, ADA, field('ProjectedGrid', field('CubeBlocks', block(PIRATE, PIRATE).repeat(9))));
    const [found] = (await world(people(), grid(projector + block(undefined, BO).repeat(2))).load()).grids;
    expect([found.blocks, ...found.owners.map((owner) => owner.name)]).toEqual([3, 'Bo', 'Ada']);
  });

  test('has a default name in any language if that ends like its id, or is worded like such a one', async () => {
    const names = ['Малая структура 4821', 'Малая структура 17', 'Large Grid 5', 'Rover 2000', 'Base'];
    const grids = names.map((DisplayName) => grid('', { DisplayName, EntityId: '9004821' }));
    const found = (await world('', ...grids).load()).grids;
    expect(found.filter((each) => each.hasDefaultName).map((each) => each.name)).toEqual(names.slice(0, 3));
  });
});

describe('players', () => {
  const at = (x) => `x="${x}" y="0" z="0"`;
  const onFoot = (OwningPlayerIdentityId, x, values = {}) =>
    entity('Character', fields({ OwningPlayerIdentityId, ...values }), at(x));
  const pilot = `<Pilot><PositionAndOrientation><Position ${at(5)} /></PositionAndOrientation>${field('OwningPlayerIdentityId', BO)}</Pilot>`;
  const DIED = '<LastDeathPosition><X>8</X><Y>0</Y><Z>0</Z></LastDeathPosition>';
  const positions = async (game) =>
    (await game.load()).players.map(({ owner, kind, position }) => `${owner.name} ${kind} ${position[0]}`);

  test('are where the body that they control is, and animals are not listed', async () => {
    const bodies = [onFoot(ADA, 3, { EntityId: 30 }), onFoot(ADA, 4, { EntityId: 40 }), onFoot(PIRATE, 6)];
    const game = world(people(field('CharacterEntityId', 30) + DIED), ...bodies, grid(block(BO, BO, pilot)));
    expect(await positions(game)).toEqual(['Ada last 3', 'Ada death 8', 'Bo last 5']);
  });

  test("are also found as a child of their seat's components", async () => {
    const seat = `<ComponentContainer><Components><ComponentData><Component><Children>${onFoot(BO, 7)}</Children></Component></ComponentData></Components></ComponentContainer>`;
    expect(await positions(world(people(), grid(block(BO, BO, seat))))).toEqual(['Bo last 7']);
  });

  test("a snapshot has the save's times, and says who is dead, seated or not to be tracked", async () => {
    const body = `${people(DIED)}${fields({ LastSaveTime: '2026-03-01T19:04:05+01:00', ElapsedGameTime: 125e6 })}
      <ScriptManagerData><variables><dictionary><item>${fields({ Key: `SemapMarkers.TrackOff.${BO}`, Value: true })}</item></dictionary></variables></ScriptManagerData>`;
    const { root } = world(body, onFoot(ADA, 3, { MovementState: 'Died' }), grid(block(BO, BO, pilot)));
    expect(await readSnapshot(createContext({ root }), join(root, SAVE))).toMatchObject({
      savedAt: '2026-03-01T19:04:05+01:00',
      elapsedSeconds: 12.5,
      players: [
        { dead: true, seated: false, trackingOff: false, lastDeath: [8, 0, 0] },
        { dead: false, seated: true, trackingOff: true, position: [5, 0, 0] },
      ],
    });
  });
});

test('gravity ends where it has fallen to 0.05 g', async () => {
  const heavy = planet().replace('<Radius>', `${fields({ SurfaceGravity: 0.2, GravityFalloff: 2 })}<Radius>`);
  const { planets } = await world('', heavy).load();
  expect(planets.map(({ gravityRadius }) => gravityRadius)).toEqual([undefined, 20000]);
});
