import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CASTS, playSitting } from '../../mod/sitting.js';
import { compileMod, hasMono } from '../../mod/stand-in.js';
import { buildProject } from '../../support/maps.js';
import { needsShared } from '../../support/needs.js';
import { makeProject } from '../../support/world.js';

const CONFIG = { tracks: 'tracks', crop: { mode: 'fit', size: [96, 64] }, outputs: ['tilemap', 'geojson', 'pois'] };

const featuresOf = (project) =>
  JSON.parse(readFileSync(join(project.out, 'P01/map.geojson'), 'utf8')).features.map(({ properties }) => properties);

const shared = needsShared();

test.skipIf(!shared)('the backups of a real evening give its three flights, with no edit', async () => {
  const worlds = join(shared, 'real/worlds');
  const project = makeProject({ size: 8, config: { ...CONFIG, save: join(worlds, 'backups') } });
  const { sheets } = await buildProject(project, { sheets: ['P01'] });

  const online = JSON.parse(readFileSync(join(worlds, 'backups-expected.json'), 'utf8')).filter((one) => one.connected);
  // The game time goes back at these three saves, so each follows a loaded backup.
  const loads = ['20:20:08', '20:35:17', '20:54:23'];
  const pilot = online.filter(({ owner }) => owner === online[0].owner);
  const metres = pilot.slice(1).reduce((sum, { time, position }, index) => {
    const step = Math.hypot(...position.map((value, axis) => value - pilot[index].position[axis]));
    return loads.includes(time.slice(11, 19)) ? sum : sum + step;
  }, 0);
  expect(sheets[0].title).toBe('2 July 2020');
  expect(sheets[0].stats.distance / metres).toBeCloseTo(1, 2);
  const routes = featuresOf(project).filter(({ kind }) => kind === 'route');
  expect(new Set(routes.map(({ owner }) => owner))).toEqual(new Set(online.map(({ owner }) => owner)));
  expect(routes.filter(({ owner, mode }) => owner === online[0].owner && mode === 'seen')).toHaveLength(4);
});

describe.skipIf(!hasMono)('the files that the mod writes make a map', () => {
  const play = hasMono ? compileMod() : undefined;

  test.each(CASTS)('%s', async (_, cast) => {
    const project = makeProject({ size: 8, height: () => 0, points: [], config: CONFIG });
    const positionAt = (metres) => project.positionAt(0, (metres / project.planet.radius) * (180 / Math.PI));
    playSitting(play, { cast, positionAt, save: project.save });
    const { sheets } = await buildProject(project);
    expect(sheets.map(({ name }) => name)).toEqual(['all', 'P01']);
    expect(Math.abs(sheets[1].stats.distance - 750)).toBeLessThan(15);
    expect(Math.abs(sheets[1].stats.flightDistance - 1000)).toBeLessThan(15);
    const features = featuresOf(project).filter(({ owner }) => owner === 'Ada');
    expect(features.map(({ mode, description, kind }) => mode ?? (description || kind))).toEqual([
      ...['walk', 'drive', 'fly', 'walk'],
      ...['Lost a wheel', 'death'],
    ]);
    expect(readFileSync(join(project.out, 'P01/POIs.txt'), 'utf8')).toContain('] Lost a wheel');
  });
});
