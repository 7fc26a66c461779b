import { css } from '../../../shade/color.js';
import { TILE } from '../../common/charts.js';
import type { LegendItem } from '../../common/data.js';
import { contourStyle } from '../ground/contour-picture.js';
import { blankCanvas } from '../ground/sample-chart.js';
import { drawMark, drawMarks } from '../marks.js';
import { CONTOURS, oreSwitch, type Selection, TERRAIN, WELLS } from '../model/selection.js';
import type { Planet, Site } from '../model/site.js';
import { isSpacePointShown } from '../model/targets.js';
import { FLIGHT_EDGE, POINT_NAMES, pointMark, WELL_PEN } from '../space-style.js';
import { byId, element, span } from './dom.js';

type Row = Pick<LegendItem, 'text' | 'sample'>;

/** The size of a sample in pixels. It is drawn twice as large, for dense screens. */
const [WIDTH, HEIGHT] = [30, 18];

/** Lines are listed first, then symbols, then areas. */
const rankOf = ({ sample }: Row): number => ['line', 'marks', 'box'].findIndex((kind) => kind in sample);

function sampleCanvas(sample: Row['sample'], scale: number): HTMLCanvasElement {
  const context = blankCanvas(2 * WIDTH, 2 * HEIGHT);
  context.setTransform(2, 0, 0, 2, WIDTH, HEIGHT);
  context.lineCap = context.lineJoin = 'round';
  if ('marks' in sample) drawMarks(context, sample.marks, 0, 0, 1 / scale);
  else if ('line' in sample) drawMark(context, { type: 'path', lines: [[-12, 0, 12, 0]], ...sample.line });
  else drawMark(context, { type: 'path', lines: [[-10, -6, 10, -6, 10, 6, -10, 6]], closed: true, ...sample.box });
  return context.canvas;
}

function planetRows(site: Site, planet: Planet, { first, last, hidden }: Selection, zoom: number): Row[] {
  const items = [...planet.sheets.slice(first, last + 1), planet.overall].flatMap(({ legend }) => legend);
  const rows: Row[] = items.filter(({ layer }) => !hidden.includes(site.layers[layer]));
  if (hidden.includes(TERRAIN)) return rows;
  if (planet.contours && !hidden.includes(CONTOURS)) {
    const { interval, inkAt } = contourStyle(planet, planet.contours, TILE * 2 ** zoom);
    rows.push({ text: `Contours every ${interval} m`, sample: { line: { stroke: css(inkAt(0)) } } });
  }
  for (const { name, color } of hidden.includes('ores') ? [] : (planet.ores?.kinds ?? []))
    if (!hidden.includes(oreSwitch(name))) rows.push({ text: name, sample: { box: { fill: color } } });
  return rows;
}

function systemRows(site: Site, selection: Selection): Row[] {
  const hasFlights = site.parts
    .slice(0, selection.limit + 1)
    .some(({ routes }) => routes.some(({ planet }) => !planet));
  return [
    ...(hasFlights ? [{ text: 'Flight through space', sample: { line: FLIGHT_EDGE } }] : []),
    ...(selection.hidden.includes(WELLS)
      ? []
      : [{ text: 'Edge of gravity', sample: { line: { ...WELL_PEN, opacity: 1 } } }]),
    ...site.space.points
      .filter((point) => isSpacePointShown(site, point, selection))
      .map(({ kind }) => ({ text: POINT_NAMES[kind], sample: { marks: [pointMark({ kind })] } })),
  ];
}

/** Lists what the lines, symbols and colours mean: those of a planet at a zoom, or without one those of the system. */
export function showLegend(site: Site, selection: Selection, shown?: { planet: Planet; zoom: number }): void {
  const all = shown ? planetRows(site, shown.planet, selection, shown.zoom) : systemRows(site, selection);
  const rows = all
    .filter(({ text }, i) => all.findIndex((other) => other.text === text) === i)
    .sort((a, b) => rankOf(a) - rankOf(b));
  const list = byId('legend-list');
  const key = JSON.stringify(rows.map(({ text }) => text));
  if (list.dataset.key === key) return;
  list.dataset.key = key;
  list.replaceChildren(
    ...rows.map(({ text, sample }) => element('li', {}, sampleCanvas(sample, shown ? site.scale : 1), span('', text))),
    ...(rows.length ? [] : [element('li', { className: 'note' }, 'Nothing here needs explaining.')]),
  );
}
