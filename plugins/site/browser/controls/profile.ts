import { metres } from '../../common/wording.js';
import type { Timeline } from '../model/journey.js';
import { byId, element } from './dom.js';

/** The drawing's own units. */
const WIDTH = 1000;
const HEIGHT = 100;

/** Draws elevation against the timeline, with a band for each part. */
export function drawProfile({ parts, starts, length }: Timeline): void {
  const runs = parts.flatMap((part, i) =>
    part.tracks
      .filter(({ main }) => main)
      .map(({ times, elevations }) => times.map((time, k) => [((starts[i] + time) / length) * WIDTH, elevations[k]])),
  );
  let [lowest, highest] = [Infinity, -Infinity];
  for (const [, elevation] of runs.flat())
    [lowest, highest] = [Math.min(lowest, elevation), Math.max(highest, elevation)];
  const heightOf = (elevation: number): number =>
    HEIGHT * (0.92 - (0.72 * (elevation - lowest)) / (highest - lowest || 1));

  let [line, area] = ['', ''];
  for (const run of runs) {
    // A point to each unit of width is all that shows.
    const kept = run.filter(([x], k) => k === 0 || k === run.length - 1 || Math.floor(x) !== Math.floor(run[k - 1][0]));
    const path = kept.map(([x, elevation]) => `${x.toFixed(1)} ${heightOf(elevation).toFixed(1)}`).join(' ');
    line += `M${path}`;
    area += `M${path}V${HEIGHT}H${run[0][0].toFixed(1)}Z`;
  }
  for (const [name, d] of Object.entries({ line, area }))
    for (const path of document.querySelectorAll(`#profile .${name}`)) path.setAttribute('d', d);
  byId('highest').textContent = runs.length ? metres(highest) : '';
  byId('lowest').textContent = runs.length ? metres(lowest) : '';
  byId('bands').replaceChildren(
    ...parts.map(({ name, duration }) => {
      const band = element('div', {}, element('span', {}, name));
      band.style.flexGrow = String(duration + 1);
      return band;
    }),
  );
}
