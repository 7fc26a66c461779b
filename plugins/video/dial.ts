import { formatLength, type MapShot, type Mark } from 'semap/plugin';
import type { Whereabouts } from './journey.js';
import { countedLength, type Lettering } from './lettering.js';
import { ACCENT, INK, PAPER, roundedBox } from './style.js';

type Readout = 'speed' | 'elevation' | 'distance';

export interface DialOptions {
  size: number;
  shape: 'round' | 'square';
  heading: 'north' | 'travel';
  /** Metres from the centre to the edge. */
  range: number;
  readouts: Readout[];
}

const READOUTS: Record<Readout, (where: Whereabouts) => string> = {
  speed: ({ speed }) => `${speed < 9.95 ? speed.toFixed(1) : Math.round(speed)} m/s`,
  elevation: ({ elevation }) => `${String(Math.round(elevation) + 0).replace('-', '−')} m`,
  distance: ({ metres }) => countedLength(metres),
};

/** Outlines within -1 to 1 that stand before each readout: a double chevron, a peak, and a way between two stops. */
const ICONS: Record<Readout, number[][]> = {
  speed: [
    [-0.8, -0.75, -0.1, 0, -0.8, 0.75],
    [0.2, -0.75, 0.9, 0, 0.2, 0.75],
  ],
  elevation: [[-1, 0.75, -0.2, -0.75, 0.25, 0.1, 0.55, -0.2, 1, 0.75, -1, 0.75]],
  distance: [
    [-1, -0.6, -1, 0.6],
    [-1, 0, 1, 0],
    [1, -0.6, 1, 0.6],
  ],
};

/** The player's arrow, pointing up, around the point where the player is. */
const ARROW = [0, -15, 10.5, 12, 0, 6, -10.5, 12];

/** Lengths below are for a minimap this many pixels wide. */
export const DIAL_SIZE = 400;

/** The clear margin around a minimap's edge, and the radius of its corners. */
export const outlineOf = (size: number, shape: 'round' | 'square'): { margin: number; radius: number } => ({
  margin: 1,
  radius: shape === 'round' ? size / 2 - 1 : size / 20,
});

/** All that a minimap shows besides the map: its rim, scale, north mark, arrow and readouts. */
export class Dial {
  readonly area: NonNullable<MapShot['area']>;
  /** What lies under the map, in case no layer paints the ground, and what lies over it and never moves. */
  readonly paper: Mark[];
  readonly rim: Mark[];
  private readonly unit: number;
  private readonly middle: number;
  /** The height from which the scale and the readouts are stacked upwards. */
  private readonly floor: number;

  constructor(
    private readonly options: DialOptions,
    private readonly lettering: Lettering,
  ) {
    const { size, shape, heading } = options;
    // A small minimap's furniture shrinks less than it does, to stay legible.
    this.unit = size >= DIAL_SIZE ? size / DIAL_SIZE : Math.sqrt(size / DIAL_SIZE);
    this.middle = size / 2;
    // On a map that turns, the north mark goes all round the rim and needs room to pass.
    this.floor = size - (heading === 'travel' ? 16 * this.unit : 0);
    const { margin, radius } = outlineOf(size, shape);
    const inset = (by: number) => ({
      x: by,
      y: by,
      width: size - 2 * by,
      height: size - 2 * by,
      radius: radius + margin - by,
    });
    const outline = (by: number) => roundedBox(inset(by), inset(by).radius);
    const width = 5 * this.unit;
    this.area = inset(margin + 2);
    this.paper = [{ ...outline(margin + 2), fill: PAPER }];
    this.rim = [
      { ...outline(margin + width), stroke: '#ffffffd0', width: 2.6 * this.unit },
      { ...outline(margin + width / 2), stroke: INK, width },
      ...this.scaleBar(),
    ];
  }

  /** Angles are radians clockwise from up. */
  arrow(angle: number): Mark[] {
    const { unit, middle } = this;
    const [cos, sin] = [Math.cos(angle) * unit, Math.sin(angle) * unit];
    const turn = (value: number, i: number): number =>
      i & 1 ? ARROW[i - 1] * sin + value * cos : value * cos - ARROW[i + 1] * sin;
    const path = { type: 'path' as const, lines: [ARROW.map((value, i) => middle + turn(value, i))], closed: true };
    return [
      { ...path, stroke: INK, width: 5 * unit, opacity: 0.45 },
      { ...path, fill: ACCENT, stroke: '#ffffff', width: 2.4 * unit },
    ];
  }

  north(angle: number): Mark[] {
    const { unit, middle } = this;
    const [across, down] = [Math.sin(angle), -Math.cos(angle)];
    const radius = 13 * unit;
    // On a square it runs along the sides, and rounds the corners.
    const power = this.options.shape === 'round' ? 2 : 16;
    const reach = (middle - 1.5 - radius) / (Math.abs(across) ** power + Math.abs(down) ** power) ** (1 / power);
    const [x, y] = [middle + across * reach, middle + down * reach];
    return [
      { type: 'circle', x, y, radius, fill: INK },
      // Level text would move in whole pixels.
      { ...this.lettering.centred('N', x, y, 15 * unit, '#ffffff'), rotation: 0.06 },
    ];
  }

  figures(where: Whereabouts): Mark[] {
    const { unit, middle, floor, lettering } = this;
    const { size, shape, readouts } = this.options;
    if (readouts.length === 0) return [];
    // Three readouts must fit across a small round minimap too.
    const small = Math.min(unit, (0.74 * size) / (88 * readouts.length));
    const [cell, height] = [88 * small, 27 * small];
    const y = shape === 'round' ? Math.min(0.8 * size, floor - 62 * unit) : floor - 28 * unit;
    const left = middle - (cell * readouts.length) / 2;
    const plate = { x: left - 3 * small, y: y - height / 2, width: cell * readouts.length + 6 * small, height };
    return [
      { ...roundedBox(plate, height / 2), fill: INK, opacity: 0.88 },
      ...readouts.flatMap((readout, i): Mark[] => {
        const x = left + i * cell + 13 * small;
        const lines = ICONS[readout].map((line) => line.map((value, j) => (j & 1 ? y : x) + value * 5.5 * small));
        const text = lettering.centred(READOUTS[readout](where), 0, y, 14 * small, '#ffffff');
        return [
          { type: 'path', lines, stroke: '#a9bccd', width: 1.5 * small },
          { ...text, x: x + 10 * small },
        ];
      }),
    ];
  }

  private scaleBar(): Mark[] {
    const { unit, middle, floor } = this;
    const { size, shape, range, readouts } = this.options;
    const metresPerPixel = range / middle;
    const longest = 0.27 * size * metresPerPixel;
    const power = 10 ** Math.floor(Math.log10(longest));
    const metres = ([5, 2].find((digit) => digit * power <= longest) ?? 1) * power;
    const half = metres / metresPerPixel / 2;
    const isAboveReadouts = shape === 'square' && readouts.length > 0;
    const y = floor - (isAboveReadouts ? 52 : 23) * unit;
    const tick = y - 5 * unit;
    const bar = {
      type: 'path' as const,
      lines: [[middle - half, tick, middle - half, y, middle + half, y, middle + half, tick]],
    };
    const text = this.lettering.centred(formatLength(metres), middle, y - 11 * unit, 13 * unit, INK);
    return [
      { ...bar, stroke: '#ffffff', width: 4.5 * unit },
      { ...text, stroke: '#ffffff', width: 3 * unit },
      { ...bar, stroke: INK, width: 1.8 * unit },
    ];
  }
}
