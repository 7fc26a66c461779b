// The script that the page loads when a 3D view is first opened. It hands over a function, as a data file does a value.
// It has its own copy of each module that it shares with the page, so their constants cannot be compared by identity.
import { CALLBACK } from '../common/data.js';
import { Renderer } from './3d/renderer.js';
import { GlobeView } from './globe/globe-view.js';
import { SystemView } from './system/system-view.js';
import type { Start3D } from './view-opener.js';

const start: Start3D = (site, context) => {
  const renderer = new Renderer(site, context);
  return (element, planet, display, listener) => {
    const setting = { element, site, renderer, display, listener };
    return planet ? new GlobeView(setting, planet) : new SystemView(setting);
  };
};

(window as unknown as Record<string, (value: Start3D) => void>)[CALLBACK](start);
