import { formatLength } from 'semap/plugin';
import { followBuilds } from './builds.js';
import { byId, element } from './controls/dom.js';
import { closeUp, frame } from './flat/camera.js';
import { FlatMap, MOVE_DURATION } from './flat/flat-map.js';
import { selectionOf } from './model/choices.js';
import { totalDistance } from './model/journey.js';
import { loadIndex, loadSite, type Site, titleOf } from './model/site.js';
import type { Camera } from './view.js';

/** Milliseconds between looks at the files, where no server tells of builds. */
const POLL = 2000;
const FADE = 200;
/** Pixels of map beyond the frame, which are ready before a move brings them in. */
const OVERHANG = 200;
const STILL = {
  fadeAnimation: false,
  dragging: false,
  scrollWheelZoom: false,
  doubleClickZoom: false,
  touchZoom: false,
  keyboard: false,
};

const settings = new URLSearchParams(location.search);
let shown: Site | undefined;
let flatMap: FlatMap | undefined;

const wait = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

function isShortMove({ camera: from, viewport }: FlatMap, to: Camera): boolean {
  const [a, b] = [from, to].map(({ at }) => to.chart.forward(...at));
  const pixels = Math.hypot(a.x - b.x - Math.round(a.x - b.x), a.y - b.y) * viewport.size;
  return from.chart === to.chart && from.zoom === to.zoom && pixels < OVERHANG;
}

/** The new map is drawn unseen over the old one, and fades in once it is whole, so no frame is ever blank. */
async function show(site: Site): Promise<void> {
  const { latest, parts, planets } = site;
  const planet = planets.find(({ name }) => name === latest?.planet) ?? planets[0];
  if (!planet) return;
  const sheet = byId('map').appendChild(element('div'));
  sheet.style.inset = `-${OVERHANG}px`;
  const display = {
    selection: selectionOf(site, { hidden: settings.getAll('hide') }),
    relief: 1,
    highlights: latest ? [{ location: { planet, at: latest.at }, color: '#f2622e' }] : [],
    pasted: [],
    measured: { points: [], line: [] },
  };
  const next = new FlatMap(sheet, site, planet, display, STILL);
  const zoom = planet.topLevel - 1 + (Number(settings.get('zoom')) || 0);
  const camera = latest ? closeUp(latest.at, zoom) : frame([], next.map.getSize(), zoom);
  next.look(flatMap?.planet.name === planet.name && isShortMove(flatMap, camera) ? flatMap.camera : camera);
  await next.loaded();

  const part = parts.find(({ name }) => name === latest?.part);
  byId('distance').textContent = formatLength(totalDistance(parts));
  byId('part').textContent = part ? titleOf(part) : '';
  document.body.classList.add('ready');
  await sheet.animate({ opacity: [0, 1] }, { duration: flatMap ? FADE : 0, fill: 'forwards' }).finished;
  flatMap?.map.remove().getContainer().remove();
  flatMap = next;
  next.look(camera, true);
  await wait(MOVE_DURATION);
}

async function update(): Promise<void> {
  const index = await loadIndex();
  if (index.version === shown?.version) return;
  shown = await loadSite(index, shown);
  await show(shown);
}

let queue = Promise.resolve();

/** Updates run one at a time. One that fails, as when a build is replacing the files, leaves the last map until the next. */
function refresh(): void {
  queue = queue.then(update).catch(() => {});
}

document.body.classList.toggle('square', settings.get('shape') === 'square');
refresh();
if (!followBuilds(refresh)) setInterval(refresh, POLL);
