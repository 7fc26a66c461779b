import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSnapshot } from '../../../plugins/load/save/snapshot.js';
import { createContext } from '../../../src/storage/cache/recorder.js';
import { needsShared, repository, shared } from '../../support/needs.js';
import { FACES, images, install, planet, SAVE, sector } from './made-up.js';

const real = join(shared, 'real');

describe.skipIf(!needsShared())('real files', () => {
  test('inspect --json agrees with an independent reading of every save', () => {
    for (const [name, expected] of Object.entries(JSON.parse(readFileSync(join(real, 'expected.json'), 'utf8')))) {
      const args = [join(repository, 'dist/cli.js'), 'inspect', join(real, 'saves', name), '--json'];
      const { gps, owners, identities, planets } = JSON.parse(execFileSync(process.execPath, args));
      expect(
        { gpsEntries: gps.length, gpsOwners: owners.length, identities: identities.length, planets },
        name,
      ).toMatchObject({
        ...expected,
        planets: (expected.planets ?? []).map((each) => ({
          ...each,
          centre: each.centre.map((value) => expect.closeTo(value, 2)),
        })),
      });
    }
  });

  test("each backup gives its time and its players' positions", async () => {
    const backups = join(real, 'worlds/backups/Backup');
    const found = [];
    for (const name of readdirSync(backups)) {
      const { savedAt, players } = await readSnapshot(createContext({ root: real }), join(backups, name));
      for (const { owner, online, seated, position } of players)
        if (position) found.push([savedAt, owner.name, online, seated, position].join());
    }
    const expected = JSON.parse(readFileSync(join(real, 'worlds/backups-expected.json'), 'utf8'));
    expect(found.sort()).toEqual(
      expected.map((row) => [row.time, row.owner, row.connected, row.seat !== null, row.position].join()).sort(),
    );
  });

  test("pods, containers and signals are the game's, and what players built is not", async () => {
    const { points, grids } = await install().load({ save: join(real, 'worlds/backups') });
    for (const { name, madeByGame = false } of [...points, ...grids])
      expect(madeByGame, name).toBe(/^(Respawn|Container|Unknown signal)/.test(name));
    for (const { name, hasDefaultName = false } of grids) expect(hasDefaultName, name).toBe(/ Grid \d/.test(name));
  });

  test('a mod supplies Moonlet whole, but one missing material map drops the others', async () => {
    const config = { save: join(real, 'saves/2025-sixteen-moonlets'), workshop: join(real, 'workshop') };
    const { heights, materials, surface } = await install().open(config);
    expect(Object.keys(heights)).toEqual(FACES);
    expect(materials).toEqual({});
    expect(surface.rules[0][0]).toEqual({ material: 'MoonSoil', height: [0.3, 10], latitude: [0, 80], slope: [0, 15] });
  });

  test.each([
    ['PlanetGeneratorDefinitions', 'EarthLike', 82],
    ['PlanetGeneratorDefinitions', 'Titan', 255],
    ['PlanetGeneratorDefinitions', 'Moon', 158],
    ['Triton', 'Triton'],
    ['Pertam', 'Pertam'],
  ])('%s.sbc defines %s', async (file, generator, lake) => {
    const game = install({
      [`${SAVE}/SANDBOX_0_0_0_.sbs`]: sector(planet(generator)),
      'Content/Data/Planets.sbc': readFileSync(join(real, `definitions/${file}.sbc`)),
      ...images('Content/', generator, ''),
    });
    const { surface } = await game.open();
    expect(surface.defaultMaterial).toMatch(/^\w+$/);
    if (lake) expect(surface.rules[lake].map((rule) => rule.material)).toContainEqual(expect.stringMatching(/ice/i));
  });
});
