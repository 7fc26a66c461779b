import { formatLength } from 'semap/plugin';
import { byId } from './dom.js';

/** The bar's greatest length in pixels. */
const LONGEST = 110;

/** Shows a round length at the scale of the middle of the view. */
export function showScale(metresPerPixel: number): void {
  const power = 10 ** Math.floor(Math.log10(LONGEST * metresPerPixel));
  const length = power * ([5, 2].find((digit) => digit * power <= LONGEST * metresPerPixel) ?? 1);
  const bar = byId('scale');
  if (bar.textContent !== formatLength(length)) bar.textContent = formatLength(length);
  bar.style.width = `${Math.round(length / metresPerPixel)}px`;
}
