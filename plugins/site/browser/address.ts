import { CHARTS } from '../common/charts.js';
import { clockParts } from '../common/wording.js';
import type { Choices } from './model/choices.js';
import type { Camera, Orbit } from './view.js';

const MOST_RELIEF = 10;

function readCamera(text: string): Camera | undefined {
  const [, ...fields] = /^(\d+\.?\d*)\/(-?\d+\.?\d*)\/(-?\d+\.?\d*)(?:\/(north|south))?$/.exec(text) ?? [];
  const [zoom, latitude, longitude] = fields.map(Number);
  const chart = CHARTS[(fields[3] ?? 'world') as keyof typeof CHARTS];
  const isOnChart = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 && chart.forward(latitude, longitude).x < 2;
  return isOnChart ? { chart, at: [latitude, longitude], zoom } : undefined;
}

function readNumber(text: string | null, least: number, most: number): number | undefined {
  const value = text ? Number(text) : NaN;
  return value >= least && value <= most ? value : undefined;
}

function readOrbit(text: string, turn = 0, tilt = 0): Orbit | undefined {
  const [x, y, z, distance] = text.split('/').map(Number);
  return Math.hypot(x, y, z, distance) < 1e16 && distance > 0 ? { target: [x, y, z], distance, turn, tilt } : undefined;
}

/** Reads what follows the `#`. Anything that makes no sense is left out. */
export function readAddress(hash: string): { choices: Choices; camera?: Camera; orbit?: Orbit } {
  const fields = new URLSearchParams(hash.replace(/^#/, ''));
  const time = /^(.+)\.(\d+)\.(\d+)\.(\d+)$/.exec(fields.get('at') ?? '');
  const view = (['globe', 'system'] as const).find((name) => name === fields.get('view'));
  const [turn, tilt] = [readNumber(fields.get('turn'), -360, 360), readNumber(fields.get('tilt'), 0, 180)];
  const camera = readCamera(fields.get('map') ?? '');
  return {
    choices: {
      view,
      planet: fields.get('planet') ?? undefined,
      relief: readNumber(fields.get('relief'), 1, MOST_RELIEF),
      show: fields.get('show') ?? undefined,
      until: fields.get('until') ?? undefined,
      at: time
        ? { part: time[1], seconds: time.slice(2).reduce((sum, field) => sum * 60 + Number(field), 0) }
        : undefined,
      hidden: fields.getAll('hide'),
    },
    camera: camera && view === 'globe' ? { ...camera, turn, tilt } : camera,
    orbit: readOrbit(fields.get('space') ?? '', turn, tilt),
  };
}

function cameraText({ chart, at, zoom }: Camera): string {
  const numbers = [zoom.toFixed(3), ...at.map((degrees) => degrees.toFixed(4))].map(Number);
  return [...numbers, ...(chart.name === 'world' ? [] : [chart.name])].join('/');
}

export function writeAddress(choices: Choices, camera?: Camera, orbit?: Orbit): string {
  const { view, planet, relief, show, until, at, hidden } = choices;
  const time = at && [at.part, ...clockParts(at.seconds).map((field) => String(field).padStart(2, '0'))].join('.');
  const { turn = 0, tilt = 0 } = orbit ?? (view === 'globe' ? camera : undefined) ?? {};
  const named = { view: view === 'flat' ? undefined : view, planet, show, until, at: time };
  const numbers = {
    map: camera && cameraText(camera),
    space: orbit && [...orbit.target, orbit.distance].map(Math.round).join('/'),
    turn: Number(turn.toFixed(1)),
    tilt: Number(tilt.toFixed(1)),
    relief: relief === 1 ? undefined : relief,
  };
  const texts = [...Object.entries(named), ...hidden.map((name) => ['hide', name])];
  const fields = [...texts.map(([key, text]) => [key, text && encodeURIComponent(text)]), ...Object.entries(numbers)];
  return `#${fields.flatMap(([key, value]) => (value ? `${key}=${value}` : [])).join('&')}`;
}
