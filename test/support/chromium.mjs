import { chromium } from 'playwright-core';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const launch = (executablePath) => chromium.launch({ executablePath, args: QUIET });

/** Waits until the site's open view has loaded and drawn all that it will. */
export const whenDrawn = (page) =>
  page.waitForFunction(
    () => {
      const has = (selector) => document.querySelector(selector) !== null;
      if (has('#views[aria-busy]')) return false;
      if (has('#map.three')) return has('#map[aria-busy=false]');
      const tiles = [...document.querySelectorAll('.leaflet-tile')];
      const isShown = ({ classList, style }) =>
        classList.contains('leaflet-tile-loaded') && (style.opacity || '1') === '1';
      return tiles.length > 0 && tiles.every(isShown);
    },
    undefined,
    { polling: 50 },
  );
