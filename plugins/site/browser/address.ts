import { CHARTS } from '../common/charts.js';
import { clockParts } from '../common/wording.js';
import type { Camera } from './flat/camera.js';
import type { Choices } from './model/choices.js';

function readCamera(text: string): Camera | undefined {
  const [, ...fields] = /^(\d+\.?\d*)\/(-?\d+\.?\d*)\/(-?\d+\.?\d*)(?:\/(north|south))?$/.exec(text) ?? [];
  const [zoom, latitude, longitude] = fields.map(Number);
  const chart = CHARTS[(fields[3] ?? 'world') as keyof typeof CHARTS];
  const isOnChart = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 && chart.forward(latitude, longitude).x < 2;
  return isOnChart ? { chart, at: [latitude, longitude], zoom } : undefined;
}

/** From what follows the `#`. Anything that makes no sense is left out. */
export function readAddress(hash: string): { choices: Choices; camera?: Camera } {
  const fields = new URLSearchParams(hash.replace(/^#/, ''));
  const time = /^(.+)\.(\d+)\.(\d+)\.(\d+)$/.exec(fields.get('at') ?? '');
  return {
    choices: {
      show: fields.get('show') ?? undefined,
      until: fields.get('until') ?? undefined,
      at: time
        ? { part: time[1], seconds: time.slice(2).reduce((sum, field) => sum * 60 + Number(field), 0) }
        : undefined,
      hidden: fields.getAll('hide'),
    },
    camera: readCamera(fields.get('map') ?? ''),
  };
}

export function writeAddress({ show, until, at, hidden }: Choices, camera: Camera): string {
  const { chart, zoom } = camera;
  const view = [zoom.toFixed(3), ...camera.at.map((degrees) => degrees.toFixed(4))].map(Number).join('/');
  const time = at && [at.part, ...clockParts(at.seconds).map((field) => String(field).padStart(2, '0'))].join('.');
  const fields = [['show', show], ['until', until], ['at', time], ...hidden.map((name) => ['hide', name])];
  return `#${[
    ...fields.flatMap(([key, value]) => (value ? `${key}=${encodeURIComponent(value)}` : [])),
    `map=${view}${chart === CHARTS.world ? '' : `/${chart.name}`}`,
  ].join('&')}`;
}
