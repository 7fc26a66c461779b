import { metres } from '../../common/wording.js';
import { isWithin, type Timeline } from '../model/journey.js';
import type { Part } from '../model/site.js';
import { byId, element } from './dom.js';

/** The size of the drawing's view box. */
const WIDTH = 1000;
const HEIGHT = 100;

/** The range of the route's elevations. A climb towards space is left out, and runs off the top, or all else would look flat. */
function rangeOf(parts: readonly Part[]): { lowest: number; highest: number } {
  let [lowest, highest, ceiling] = [Infinity, -Infinity, -Infinity];
  for (const route of parts.flatMap(({ routes }) => routes)) {
    if (!route.main || !route.planet) continue;
    const { elevations, flights = [], planet } = route;
    const climbs = flights.filter(([first, last]) =>
      elevations.slice(first, last + 1).some((one) => one > planet.highest),
    );
    for (const [i, elevation] of elevations.entries()) {
      lowest = Math.min(lowest, elevation);
      highest = Math.max(highest, elevation);
      if (elevation <= planet.highest && !isWithin(climbs, i)) ceiling = Math.max(ceiling, elevation);
    }
  }
  return { lowest, highest: ceiling > lowest ? ceiling : highest };
}

/** Draws elevation against the timeline, with a band for each part. */
export function drawProfile({ parts, starts, length }: Timeline): void {
  const runs = parts.flatMap((part, i) =>
    part.routes
      .filter(({ main }) => main)
      .map((route) =>
        // A flight through space runs along above the top.
        route.times.map((time, k) => [
          ((starts[i] + time) / length) * WIDTH,
          route.planet ? route.elevations[k] : Infinity,
        ]),
      ),
  );
  const { lowest, highest } = rangeOf(parts);
  const hasGround = highest >= lowest;
  const heightOf = (elevation: number): number =>
    HEIGHT * Math.max(-0.1, hasGround ? 0.92 - (0.72 * (elevation - lowest)) / (highest - lowest || 1) : -1);

  let [line, area] = ['', ''];
  for (const run of runs) {
    // One point for each unit of width is enough.
    const kept = run.filter(([x], k) => k === 0 || k === run.length - 1 || Math.floor(x) !== Math.floor(run[k - 1][0]));
    const path = kept.map(([x, elevation]) => `${x.toFixed(1)} ${heightOf(elevation).toFixed(1)}`).join(' ');
    line += `M${path}`;
    area += `M${path}V${HEIGHT}H${run[0][0].toFixed(1)}Z`;
  }
  for (const [name, d] of Object.entries({ line, area }))
    for (const path of document.querySelectorAll(`#profile .${name}`)) path.setAttribute('d', d);
  byId('highest').textContent = hasGround ? metres(highest) : '';
  byId('lowest').textContent = hasGround ? metres(lowest) : '';
  byId('bands').replaceChildren(
    ...parts.map(({ name, duration }) => {
      const band = element('div', {}, element('span', {}, name));
      band.style.flexGrow = String(duration + 1);
      return band;
    }),
  );
}
