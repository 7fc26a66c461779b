// Frames a small patch of the example planet, and puts markers on it by pixel.
import { parseMarkerName } from 'semap';

const CENTRE = { latitude: 10, longitude: 24 };
const ZOOM = 3;

export default ({ size: [width, height], markers }) => ({
  name: 'stage',
  transform(world, { planet }) {
    // For each pixel, roughly.
    const degrees = 360 / (Math.PI * planet.faceSize * ZOOM * 1.25);
    const { owner } = world.markers.find((marker) => marker.owner.isPlayer);
    const placed = markers.map(([name, x, y, description = '']) => {
      const position = planet.positionAt({
        latitude: CENTRE.latitude - y * degrees,
        longitude: CENTRE.longitude + x * degrees,
      });
      return { ...parseMarkerName(name), ...planet.locate(position), position, description, owner };
    });
    return { ...world, markers: placed, places: [], parts: [{ name: 'P01', title: 'Landfall' }] };
  },
  crop(_, { planet, toMap }) {
    const { x, y } = toMap(planet.positionAt(CENTRE));
    return {
      zoom: ZOOM,
      window: { x: Math.round(x * ZOOM - width / 2), y: Math.round(y * ZOOM - height / 2), width, height },
    };
  },
});
