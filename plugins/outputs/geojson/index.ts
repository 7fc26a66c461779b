import { definePlugin, type Json, type Place, type Planet, type Segment, type SheetMap } from 'semap/plugin';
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
    const key = [segment.to.owner.id, segment.to.part, segment.kind].join();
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

function route(stretch: Segment[], planet: Planet): Json {
  const [{ from, to, kind }] = stretch;
  const steps = stretch.flatMap((segment) => greatCircle(planet, positionOf(segment.from), positionOf(segment.to)));
  const lines = cutAtAntimeridian([positionOf(from), ...steps]).map((line) => line.map(rounded));
  const properties = {
    kind: 'route',
    travel: kind,
    part: to.part,
    owner: to.owner.name,
    from: from.name,
    to: stretch[stretch.length - 1].to.name,
  };
  return lines.length > 1 ? feature('MultiLineString', lines, properties) : feature('LineString', lines[0], properties);
}

function point(kind: string, place: Place, more: Record<string, Json | undefined>): Json {
  const { name, description, owner } = place;
  return feature('Point', rounded(positionOf(place)), { kind, name, description, owner: owner.name, ...more });
}

function isOn(map: SheetMap, place: Place): boolean {
  const at = map.toImage(place.position);
  return at !== undefined && at.x >= 0 && at.y >= 0 && at.x <= map.width && at.y <= map.height;
}

export default definePlugin(
  () => ({
    name: 'geojson',
    emit(map, { planet }) {
      const { kind, segments, markers, places } = map.sheet;
      const features = [
        ...stretches(segments).map((stretch) => route(stretch, planet)),
        ...markers.map((marker) =>
          point('marker', marker, { part: marker.part, seconds: marker.seconds, flags: marker.flags }),
        ),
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
