import type { GpsPoint, Vec3 } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { keep, type Outline } from '../xml/outline.js';
import { toNumber } from '../xml/values.js';

export type Entry = GpsPoint & { description: string };

const text = (name: string): string => `[^<]*<${name}>([^<]*)</${name}>`;
const axis = (name: string): string => String.raw`[^<]*<${name}>([-+.\dE]+)</${name}>`;
const OTHERS = String.raw`(?:[^<]*<(?!name|description|coords|color|Entry)\w+(?:>[^<]*</\w+>| />))*`;

/** An entry exactly as the game writes it. `[^<]*` passes over indentation quicker than `\s*` does. */
const USUAL = new RegExp(
  `[^<]*<Entry>${text('name')}(?:${text('description')}|[^<]*<description />)?` +
    `[^<]*<coords>${axis('X')}${axis('Y')}${axis('Z')}[^<]*</coords>${OTHERS}` +
    String.raw`(?:[^<]*<color>[^<]*<PackedValue>(\d+)</PackedValue>${OTHERS}[^<]*</color>${OTHERS})?[^<]*</Entry>`,
  'y',
);

const hex = (red: number, green: number, blue: number): string =>
  `#${(0x1000000 | ((red & 255) << 16) | ((green & 255) << 8) | (blue & 255)).toString(16).slice(1)}`;

/** From ABGR. Transparent black is a colour that was never set. */
const unpack = (packed: number): string | undefined => (packed ? hex(packed, packed >>> 8, packed >>> 16) : undefined);

function colorOf(color: XmlElement | undefined): string | undefined {
  const [packed, red, green, blue] = ['PackedValue', 'R', 'G', 'B'].map((name) => toNumber(color?.field(name)));
  return packed >= 0 || Number.isNaN(red + green + blue) ? unpack(packed) : hex(red, green, blue);
}

function entryOf(element: XmlElement): Entry {
  const coords = element.child('coords');
  const [x, y, z] = ['X', 'Y', 'Z'].map((name) => toNumber(coords?.field(name) ?? coords?.field(name.toLowerCase())));
  return {
    name: element.child('name')?.text ?? '',
    description: element.child('description')?.text ?? '',
    position: [x, y, z],
    color: colorOf(element.child('color')),
  };
}

/** One owner's `Entries`. */
export function keepEntries(add: (entry: Entry) => void): Outline {
  const fields = [
    'name',
    'description',
    keep('coords', ['X', 'Y', 'Z']),
    keep('color', ['PackedValue', 'R', 'G', 'B']),
  ];
  return {
    ...keep('Entries', [keep('Entry', fields, (element) => add(entryOf(element)))]),
    shortcut: {
      pattern: USUAL,
      take(match, decode) {
        const position: Vec3 = [toNumber(match[3]), toNumber(match[4]), toNumber(match[5])];
        add({ name: decode(match[1]), description: decode(match[2] ?? ''), position, color: unpack(+match[6]) });
      },
    },
  };
}
