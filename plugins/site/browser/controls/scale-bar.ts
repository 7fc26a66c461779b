import { formatLength } from 'semap/plugin';
import type { FlatMap } from '../flat/flat-map.js';
import { byId } from './dom.js';

/** Pixels. */
const LONGEST = 110;

/** True at the middle of the view. */
export function showScale(flatMap: FlatMap, radius: number): void {
  const { chart, at } = flatMap.camera;
  const perPixel = (2 * Math.PI * radius) / flatMap.viewport.size / chart.stretch(at[0]);
  const power = 10 ** Math.floor(Math.log10(LONGEST * perPixel));
  const length = power * ([5, 2].find((digit) => digit * power <= LONGEST * perPixel) ?? 1);
  byId('scale').textContent = formatLength(length);
  byId('scale').style.width = `${length / perPixel}px`;
  byId('pole').textContent = { world: '', north: 'North polar view', south: 'South polar view' }[chart.name];
}
