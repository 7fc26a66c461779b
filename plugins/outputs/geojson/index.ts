import {
  definePlugin,
  type Json,
  type Marker,
  type Place,
  type Planet,
  type Segment,
  type SheetMap,
} from 'semap/plugin';
import { shownPlaces } from '../../annotations/shown-places.js';
import { cutAtAntimeridian, greatCircle, type Position, positionOf } from './great-circle.js';

/** To about a millimetre along the ground, and a centimetre in height. */
const rounded = ([longitude, latitude, elevation]: Position): number[] => [
  Number(longitude.toFixed(6)),
  Number(latitude.toFixed(6)),
  Number(elevation.toFixed(2)),
];

const feature = (type: string, coordinates: Json, properties: Json): Json => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});

/** Joins segments that follow each other in the same part and manner. A side trip does not interrupt the route. */
function stretches(segments: readonly Segment[]): Segment[][] {
  const all: Segment[][] = [];
  const open = new Map<string, Segment[]>();
  for (const segment of segments) {
    const key = [
      segment.to.owner.id,
      segment.to.part,
      segment.kind,
      segment.to.track?.mode,
      segment.to.track?.cut,
    ].join();
    let stretch = open.get(key);
    const end = stretch?.at(-1)?.to;
    if (!stretch || end?.name !== segment.from.name || `${end.position}` !== `${segment.from.position}`) {
      stretch = [];
      all.push(stretch);
      open.set(key, stretch);
    }
    stretch.push(segment);
  }
  return all;
}

/** Track that was cut from an episode, or that no recording covers, has no time in any video. */
const hasVideoTime = ({ part, track }: Marker): boolean => part !== '' && !track?.cut;

const clockOf = ({ track }: Marker): string | undefined => track && new Date(track.clock).toISOString();

function route(stretch: Segment[], planet: Planet): Json {
  const [{ from, to, kind }] = stretch;
  const steps = stretch.flatMap((segment) => greatCircle(planet, positionOf(segment.from), positionOf(segment.to)));
  const lines = cutAtAntimeridian([positionOf(from), ...steps]).map((line) => line.map(rounded));
  const last = stretch[stretch.length - 1].to;
  const properties = {
    kind: 'route',
    travel: kind,
    part: to.part || undefined,
    owner: to.owner.name,
    ...(hasVideoTime(to) && { from: from.name, to: last.name }),
    mode: to.track?.mode,
    cut: to.track?.cut,
    start: to.track && clockOf(from),
    end: clockOf(last),
  };
  return lines.length > 1 ? feature('MultiLineString', lines, properties) : feature('LineString', lines[0], properties);
}

function point(kind: string, place: Place, more: Record<string, Json | undefined>): Json {
  const { name, description, owner } = place;
  return feature('Point', rounded(positionOf(place)), { kind, name, description, owner: owner.name, ...more });
}

/** The points of a track are in its lines. Only its deaths and labels are features of their own. */
function markerPoints(marker: Marker): Json[] {
  const { part, seconds, flags, track, description } = marker;
  if (track && !track.death && !description) return [];
  const time = { part: part || undefined, seconds: hasVideoTime(marker) ? seconds : undefined, time: clockOf(marker) };
  return [point(track?.death ? 'death' : 'marker', marker, { ...time, flags })];
}

function isOn(map: SheetMap, place: Place): boolean {
  const at = map.toImage(place.position);
  return at !== undefined && at.x >= 0 && at.y >= 0 && at.x <= map.width && at.y <= map.height;
}

export default definePlugin(
  () => ({
    name: 'geojson',
    async emit(map, { planet }) {
      const { kind, segments, markers, unrecorded } = map.sheet;
      const places = shownPlaces(map.sheet.places, await map.shapes(), kind !== 'overall');
      const features = [
        ...stretches(segments).map((stretch) => route(stretch, planet)),
        ...stretches(unrecorded?.segments ?? []).map((stretch) => route(stretch, planet)),
        ...markers.concat(unrecorded?.markers ?? []).flatMap(markerPoints),
        ...places
          .filter((place) => kind === 'overall' || isOn(map, place))
          .map((place) => point('place', place, { color: place.color })),
      ];
      const lines = features.map((one) => JSON.stringify(one)).join(',\n');
      return [{ path: 'map.geojson', content: `{"type":"FeatureCollection","features":[\n${lines}\n]}\n` }];
    },
  }),
  {
    description: 'Writes map.geojson: routes, markers and places in longitude and latitude, for mapping programs.',
    type: 'object',
    additionalProperties: false,
  },
);
