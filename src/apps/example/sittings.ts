// The two evenings that the example's players recorded with the mod. examples/semap.yaml names their recordings.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Vec3 } from '../../api/geometry.js';
import { CRATER_CAMP, LAUNCH_PAD, NAVIGATOR, SOUTH_HARBOUR } from './story.js';
import { type Land, Traveller } from './traveller.js';
import { PLAYER } from './write-save.js';

/** Writes a file where the mod would. `start` is the time on a clock that is one hour ahead of UTC. */
function writeSitting(save: string, start: string, travellers: Traveller[]): void {
  const timeAt = (second: number): string => new Date(Date.parse(`${start}Z`) + second * 1000).toISOString();
  const rows = travellers
    .flatMap((traveller) => traveller.rows)
    .sort((a, b) => a.second - b.second)
    .map(({ second, cells }) => `${timeAt(second).slice(0, 21)}+01:00,${cells}\n`);
  const folder = join(save, 'Storage', 'SemapMarkers_SemapMarkers');
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, `track-${start.replace('T', '-').replaceAll(':', '')}.csv`),
    `# semap track 1\ntime,owner,x,y,z,mode,note\n${rows.join('')}`,
  );
}

/** Plays both evenings into the save's folder, and gives where the pilot and the navigator ended up. */
export function writeSittings(save: string, planet: Land, moon: Land): [pilot: Vec3, navigator: Vec3] {
  const pilot = new Traveller(PLAYER.name, planet, SOUTH_HARBOUR)
    .potter(6)
    .go('walk', [-1.4, 55.6])
    .note('Fetched the rover')
    .go('drive', [-0.6, 62.5])
    .go('drive', [3.4, 68])
    .potter(4)
    .note('Built a scout plane')
    .fly(LAUNCH_PAD)
    .potter(3);
  const navigator = new Traveller(NAVIGATOR.name, planet, SOUTH_HARBOUR, 40)
    .potter(2)
    .go('walk', [2.6, 54.4])
    .note('Wolves!')
    .dieAndRespawn([6.6, 60.4])
    .go('drive', [11, 66])
    .go('drive', LAUNCH_PAD);
  writeSitting(save, '2026-03-01T19:04:20', [pilot, navigator]);

  const astronaut = new Traveller(PLAYER.name, planet, LAUNCH_PAD)
    .potter(2)
    .note('Lift-off')
    .flyTo(moon, [-2, 2])
    .note('Touchdown')
    .go('drive', [-4, 20])
    .go('drive', [4, 37])
    .go('walk', CRATER_CAMP)
    .potter(3);
  writeSitting(save, '2026-03-08T19:00:30', [astronaut]);
  return [astronaut.position, navigator.position];
}
