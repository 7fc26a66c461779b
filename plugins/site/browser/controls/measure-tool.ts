import { formatLength } from 'semap/plugin';
import { bearingText, metres } from '../../common/wording.js';
import type { Location } from '../model/location.js';
import { type GroundWay, type Measurement, measure } from '../model/measurement.js';
import type { Display } from '../view.js';
import { byId, factList } from './dom.js';

/** The size of the profile's view box. */
const [WIDTH, HEIGHT] = [300, 80];

/** With one more figure than the page's other lengths, so that the two distances can be told apart. */
const exactLength = (length: number): string =>
  length < 1000 ? metres(length) : length < 1e5 ? `${(length / 1000).toFixed(2)} km` : formatLength(length);

function drawProfile({ profile, distance, steepest }: GroundWay): void {
  const elevations = profile.map(([, elevation]) => elevation);
  const [lowest, highest] = [Math.min, Math.max].map((pick) => elevations.reduce((a, b) => pick(a, b)));
  const xOf = (sample: number): string => ((WIDTH * profile[sample][0]) / (distance || 1)).toFixed(1);
  const yOf = (sample: number): string =>
    (HEIGHT * (0.94 - (0.86 * (elevations[sample] - lowest)) / (highest - lowest || 1))).toFixed(1);
  const stride = Math.ceil(profile.length / (2 * WIDTH));
  const line = `M${profile.flatMap((_, i) => (i % stride && i < profile.length - 1 ? [] : `${xOf(i)} ${yOf(i)}`)).join(' ')}`;
  const paths = { line, area: `${line}V${HEIGHT}H0Z`, steepest: `M${xOf(steepest.sample)} 0V${HEIGHT}` };
  for (const [name, d] of Object.entries(paths))
    byId('measure-profile').querySelector(`.${name}`)?.setAttribute('d', d);
  byId('measure-highest').textContent = metres(highest);
  byId('measure-lowest').textContent = metres(lowest);
}

/** Measures between the points that the viewer clicks, and shows the figures. */
export class MeasureTool {
  measured: Display['measured'] = { points: [], line: [] };
  private result?: Measurement;

  constructor(private readonly changed: () => void) {
    byId('measure-undo').onclick = () => this.setPoints(this.measured.points.slice(0, -1));
    byId('measure-clear').onclick = () => this.clear();
  }

  add(point: Location): void {
    this.setPoints([...this.measured.points, point]);
  }

  clear(): void {
    if (this.measured.points.length) this.setPoints([]);
  }

  private async setPoints(points: readonly Location[]): Promise<void> {
    this.measured = { ...this.measured, points };
    this.changed();
    const result = points.length > 1 ? await measure(points) : undefined;
    if (points !== this.measured.points) return;
    this.result = result;
    this.measured = { points, line: result?.line ?? [] };
    this.showFigures(points.length);
    this.changed();
  }

  private showFigures(count: number): void {
    const { straight, ground } = this.result ?? {};
    const about = ground?.isExact ? '' : 'about ';
    const slope = ground?.steepest.slope ?? 0;
    byId('measure-hint').textContent = ['Click or tap where to start.', 'Now the next point.'][count] ?? '';
    byId('measure-buttons').hidden = count === 0;
    byId('measure-facts').replaceChildren(
      factList([
        [count > 2 ? 'Straight lines' : 'Straight line', straight === undefined ? undefined : exactLength(straight)],
        ['Over the ground', ground && about + exactLength(ground.distance)],
        [count > 2 ? 'Last bearing' : 'Bearing', ground && bearingText(ground.bearing)],
        [
          'Steepest slope',
          ground && `${about}${Math.round(slope)}° (${Math.round(100 * Math.tan((slope * Math.PI) / 180))}%)`,
        ],
      ]),
    );
    byId('measure-profile').hidden = !ground;
    if (ground) drawProfile(ground);
  }
}
