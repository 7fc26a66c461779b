import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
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

  test('a mod supplies Moonlet whole, but for one material map', async () => {
    const config = { save: join(real, 'saves/2025-sixteen-moonlets'), workshop: join(real, 'workshop') };
    const { heights, materials, surface } = await install().open(config);
    expect(Object.keys(heights)).toEqual(FACES);
    expect(Object.keys(materials)).toEqual(FACES.filter((face) => face !== 'back'));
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
