import type { Config, Context, OutputFile, Segment, System, SystemMap } from 'semap/plugin';
import { drawnLandmarks, shownPlaces } from '../annotations/shown-places.js';
import { chainsOf } from '../paths/chains.js';
import { Pens } from '../paths/pens.js';
import type { Flight, SpacePoint } from './common/data.js';
import { packLists } from './common/packed-numbers.js';
import { versionedFile } from './data-file.js';
import { indexFiles, partEntries, type SpaceMeta } from './index-files.js';
import type { Options } from './options.js';
import { rounded, stretchesOf } from './sphere-path.js';
import { hasDot, markersOf, routesOf } from './tracks.js';

function flightsOf({ segments }: System, { layers }: Config): Flight[] {
  const pens = new Pens(layers.find(({ name }) => name === 'paths')?.options.color as string | undefined);
  const parts = new Set(segments.map(({ to }) => to.part));
  return [...parts].flatMap((part) => {
    // Every step through space is a flight, and so adds nothing to a part's distance.
    const steps = segments.flatMap((step) => (step.to.part === part ? { ...step, kind: 'flight' as const } : []));
    const routeOf = routesOf(steps, part);
    return chainsOf(steps).map((chain) => {
      const markers = markersOf(chain);
      const ends = markers.map((_, i) => i);
      const route = routeOf(chain, { spread: (values) => [...values], stretches: (test) => stretchesOf(ends, test) });
      const { stroke: color } = pens.of(chain[0] as Segment);
      return { ...route, part, color, positions: markers.flatMap(({ position }) => position) };
    });
  });
}

/** The markers in space that have a dot, and whatever else the layers show there and may be published. */
async function pointsOf(map: SystemMap, options: Options): Promise<SpacePoint[]> {
  const { markers, segments, places } = map.system;
  const drawn = await map.shapes();
  const labels = new Map(
    drawn.flatMap(({ layer, shapes }) =>
      shapes.flatMap((shape) =>
        layer === 'annotations' && shape.type === 'label'
          ? [[`${shape.at} ${shape.time?.seconds}`, shape] as const]
          : [],
      ),
    ),
  );
  const points: SpacePoint[] = [];
  const joined = new Set(segments.flatMap(({ from, to }) => [from.position, to.position]).map(String));
  for (const marker of markers) {
    const { position, part, seconds, track } = marker;
    const label = labels.get(`${position} ${seconds}`);
    const text = (label && (await map.text(label))) || undefined;
    if (text || hasDot(marker) || !joined.has(String(position)))
      points.push({ kind: 'marker', position, text, part, seconds, isUntimed: track?.cut });
  }
  for (const { name, position, color } of options.places ? shownPlaces(places, drawn) : [])
    points.push({ kind: 'place', position, text: name, color });
  for (const kind of ['grid', 'player'] as const) {
    for (const { name, position } of options[`${kind}s`] ? drawnLandmarks(drawn, kind) : [])
      points.push({ kind, position, text: name || undefined });
  }
  return points.map(({ position: [x, y, z], ...point }) => ({
    ...point,
    position: [rounded(x, 2), rounded(y, 2), rounded(z, 2)],
  }));
}

/** What lies between the planets. For a world with no planet, where no `emitProject` runs, this is the whole site. */
export async function spaceFiles(map: SystemMap, context: Context, options: Options): Promise<OutputFile[]> {
  const { system } = map;
  const flights = flightsOf(system, context.config);
  const points = await pointsOf(map, options);
  const { file, address } = versionedFile('data/space.js', { flights: packLists(flights), points });
  const meta: SpaceMeta = {
    address,
    shares: [
      ...flights.map(({ part, times }) => ({
        part,
        duration: times.at(-1) ?? 0,
        distance: 0,
      })),
      ...points.flatMap(({ part, seconds = 0 }) => (part ? { part, duration: seconds, distance: 0 } : [])),
    ],
  };
  const files = flights.length + points.length ? [{ ...file, meta }] : [];
  if (system.planets.some(({ sheet }) => sheet)) return files;
  const parts = partEntries(system.parts, meta.shares, context.config);
  const contents = { layers: [], chapters: [], parts, planets: [], space: files[0]?.meta.address };
  return [...files, ...indexFiles(system.name, contents, context)];
}
