import { toDirection, type Vec3 } from 'semap/plugin';
import type { Spot } from '../../common/data.js';
import { chunkAt, chunkName, sampleAt, unpackSamples } from '../../common/height-grid.js';
import { load } from './load.js';
import type { Series } from './site.js';

export interface Ground {
  elevation: number;
  position: Vec3;
  /** False where the site has only the coarse heights. */
  exact: boolean;
}

const loaded = new Map<string, Uint16Array>();

async function samplesOf(address: string): Promise<Uint16Array> {
  const known = loaded.get(address);
  if (known) return known;
  const deflated = Uint8Array.from(atob(await load<string>(address)), (char) => char.charCodeAt(0));
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream('deflate'));
  const samples = unpackSamples(new Uint8Array(await new Response(stream).arrayBuffer()));
  loaded.set(address, samples);
  return samples;
}

export async function groundAt(series: Series, [latitude, longitude]: Spot): Promise<Ground> {
  const { centre, datum, faceSize, coarseSize, lowest, step } = series.planet;
  const direction = toDirection({ latitude, longitude });
  const fine = chunkAt(direction, faceSize);
  const exact =
    coarseSize === faceSize || [series.overall, ...series.parts].some(({ chunks }) => chunks.includes(chunkName(fine)));
  const chunk = exact ? fine : chunkAt(direction, coarseSize);
  const samples = await samplesOf(`heights/${chunkName(chunk)}.js?${series.terrainVersion}`);
  const elevation = lowest + step * sampleAt(samples, chunk.u, chunk.v);
  const [x, y, z] = direction.map((along, axis) => centre[axis] + along * (datum + elevation));
  return { elevation, position: [x, y, z], exact };
}
