// Shows how far an antenna at each [Base] marker reaches. The ring is true on the sphere, whatever the projection.
import { definePlugin } from 'semap';

const BEARINGS = Array.from({ length: 120 }, (_, index) => index * 3);

export default definePlugin(
  ({ range, color }) => ({
    name: 'antenna',
    draw(sheet, { planet }) {
      // A signal goes straight through the planet, so its range is a chord. `travel` takes the arc above it.
      const arc = 2 * planet.datum * Math.asin(Math.min(1, range / (2 * planet.datum)));
      const bases = sheet.markers.filter((marker) => marker.flags.includes('base'));
      return bases.map((base) => ({
        type: 'line',
        points: [...BEARINGS, 0].map((bearing) => planet.travel(base.position, bearing, arc)),
        stroke: color,
        width: 1.5,
        dash: [6, 4],
        legend: `Antenna range, ${range / 1000} km`,
        frames: false,
      }));
    },
  }),
  {
    type: 'object',
    properties: {
      range: { description: "The antenna's range, in metres.", type: 'number', exclusiveMinimum: 0, default: 5000 },
      color: { description: 'Of the rings.', type: 'string', format: 'color', default: '#0b5cad' },
    },
    additionalProperties: false,
  },
);
