import type { View } from '../view.js';
import { byId } from './dom.js';
import { showScale } from './scale-bar.js';

const CHART_NOTES = { world: '', north: 'North polar view', south: 'South polar view' };

/** The buttons that move whichever view is open. */
export function listenToMapButtons(currentView: () => View | undefined): void {
  byId('zoom-in').onclick = () => currentView()?.zoomBy(1);
  byId('zoom-out').onclick = () => currentView()?.zoomBy(-1);
  byId('fit').onclick = () => currentView()?.fit();
  byId('north').onclick = () => currentView()?.faceNorth?.();
  byId('tilt').onclick = () => currentView()?.toggleTilt?.();
}

/** Shows a view's scale and where north is. On the flat map's polar charts, where north is not up, it says so. */
export function showOrientation({ camera, metresPerPixel }: View, isFlat: boolean): void {
  showScale(metresPerPixel);
  const note = isFlat && camera ? CHART_NOTES[camera.chart.name] : '';
  if (byId('pole').textContent !== note) byId('pole').textContent = note;
  byId('north').style.setProperty('--turn', `${-Math.round(camera?.turn ?? 0)}deg`);
}
