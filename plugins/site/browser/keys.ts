import type { Point } from 'semap/plugin';
import { byId } from './controls/dom.js';
import { showDrawer } from './controls/drawer.js';

interface Listener {
  /** Enter was pressed on the map, whose middle is at this point. */
  clickMiddle(point: Point): void;
  close(): void;
  /** Text with a GPS string in it was pasted outside any field. */
  paste(text: string): void;
}

const isField = (target: EventTarget | null): boolean =>
  target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type === 'search');

/** The keys that work in every view. Each view moves itself by the arrows. */
export function listenToKeys(listener: Listener): void {
  const map = byId('map');
  // Leaflet focuses the map on a tap as well, which :focus-visible cannot tell from the keyboard.
  for (const type of ['keydown', 'pointerdown'])
    document.addEventListener(type, () => document.body.classList.toggle('keys', type === 'keydown'), true);
  document.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && event.target === map) {
      listener.clickMiddle({ x: map.clientWidth / 2, y: map.clientHeight / 2 });
    } else if (event.key === 'Escape') {
      listener.close();
      showDrawer(false);
    } else if (event.key === '/' && !isField(event.target)) {
      event.preventDefault();
      showDrawer(true);
      byId('search').focus();
    }
  });
  document.addEventListener('paste', (event) => {
    const text = event.clipboardData?.getData('text') ?? '';
    if (event.target === byId('paste-text') || !/GPS:/i.test(text)) return;
    event.preventDefault();
    listener.paste(text);
  });
}
