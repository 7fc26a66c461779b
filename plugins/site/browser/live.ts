import { formatLength } from 'semap';
import { followBuilds } from './builds.js';
import { closeUp, frame } from './camera.js';
import { scopeOf } from './choices.js';
import { byId } from './dom.js';
import { totalDistance } from './journey.js';
import { loadIndex, loadSeries, type Series, titleOf } from './series.js';
import { Stage } from './stage.js';

/** Milliseconds between looks at the files, where no server tells of builds. */
const POLL = 2000;
const STILL = { dragging: false, scrollWheelZoom: false, doubleClickZoom: false, touchZoom: false, keyboard: false };

const settings = new URLSearchParams(location.search);
let shown: Series | undefined;
let stage: Stage | undefined;

function show(series: Series): void {
  const { latest, parts, topLevel } = series;
  const scope = scopeOf(series, { hidden: settings.getAll('hide') });
  const isFirst = !stage;
  stage ??= new Stage(byId('map'), series, scope, { ...STILL, fadeAnimation: false, zoomAnimation: false });
  stage.show(scope, latest ? [{ at: latest.at, color: '#f2622e' }] : [], series);
  const zoom = topLevel - 1 + (Number(settings.get('zoom')) || 0);
  stage.look(latest ? closeUp(latest.at, zoom) : frame([], stage.map.getSize(), zoom), !isFirst);
  const part = parts.find(({ name }) => name === latest?.part);
  byId('distance').textContent = formatLength(totalDistance(parts));
  byId('part').textContent = part ? titleOf(part) : '';
  document.body.classList.add('ready');
}

async function update(): Promise<void> {
  const index = await loadIndex();
  if (index.version === shown?.version) return;
  shown = await loadSeries(index, shown);
  show(shown);
}

let queue = Promise.resolve();

/** One at a time. If a build is replacing the files just now, the last map stays and the next call mends it. */
function refresh(): void {
  queue = queue.then(update).catch(() => {});
}

document.body.classList.toggle('square', settings.get('shape') === 'square');
refresh();
if (!followBuilds(refresh)) setInterval(refresh, POLL);
