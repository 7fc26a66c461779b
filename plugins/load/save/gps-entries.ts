import type { GpsPoint, Vec3 } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { keep, type Outline, type Shortcut } from '../xml/outline.js';
import { toBoolean, toNumber, unescapeXml } from '../xml/values.js';
import { keepVector, vectorOf } from './vector.js';

export type Entry = GpsPoint & { description: string };

const text = (name: string): string => `[^<]*<${name}>([^<]*)</${name}>`;
const axis = (name: string): string => String.raw`[^<]*<${name}>([-+.\dE]+)</${name}>`;
const SIGNS_OF_GAME = '(?:entityId|contractId)>(?!0<)|isObjective>(?!false<)|DisplayName>';
const OTHERS = String.raw`(?:[^<]*<(?!name|description|coords|color|Entry|${SIGNS_OF_GAME})\w+(?:>[^<]*</\w+>| />))*`;

/** A player's entry, exactly as the game writes it. `[^<]*` passes over indentation quicker than `\s*` does. */
const USUAL = new RegExp(
  `[^<]*<Entry>${text('name')}(?:${text('description')}|[^<]*<description />)?` +
    `[^<]*<coords>${axis('X')}${axis('Y')}${axis('Z')}[^<]*</coords>${OTHERS}` +
    String.raw`(?:[^<]*<color>[^<]*<PackedValue>(\d+)</PackedValue>${OTHERS}[^<]*</color>${OTHERS})?[^<]*</Entry>`,
  'y',
);

const hex = (red: number, green: number, blue: number): string =>
  `#${(0x1000000 | ((red & 255) << 16) | ((green & 255) << 8) | (blue & 255)).toString(16).slice(1)}`;

/** Nearly every entry has the colour of the one before it. */
let last: { packed: number; color?: string } = { packed: 0 };

/** The game packs a colour as alpha, blue, green, red. The value 0 means that none was set. */
function unpack(packed: number): string | undefined {
  if (packed !== last.packed) last = { packed, color: packed ? hex(packed, packed >>> 8, packed >>> 16) : undefined };
  return last.color;
}

function colorOf(color: XmlElement | undefined): string | undefined {
  const [packed, red, green, blue] = ['PackedValue', 'R', 'G', 'B'].map((name) => toNumber(color?.field(name)));
  return packed >= 0 || Number.isNaN(red + green + blue) ? unpack(packed) : hex(red, green, blue);
}

/** The game follows the translated words with the time of death, in a form that is the same in every language. */
const BODY_LOCATION = /^Body Location$|\S - \d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/;

/** Only the game ties an entry to an entity or a contract, or gives it a second name for the HUD. */
function isMadeByGame(element: XmlElement, name: string): boolean {
  const hudName = element.field('DisplayName');
  return (
    ['entityId', 'contractId'].some((field) => /[1-9]/.test(element.field(field) ?? '')) ||
    toBoolean(element.field('isObjective')) === true ||
    (hudName !== undefined && name.startsWith(hudName)) ||
    BODY_LOCATION.test(name)
  );
}

function entryOf(element: XmlElement): Entry {
  const name = element.child('name')?.text ?? '';
  return {
    name,
    description: element.child('description')?.text ?? '',
    position: vectorOf(element.child('coords')),
    color: colorOf(element.child('color')),
    madeByGame: isMadeByGame(element, name),
  };
}

/** Bytes. A string of this size is much cheaper to make, for each byte, than one of a whole piece. */
const WINDOW = 1 << 16;
/** Bytes. A window is moved on when less than this is left of it. */
const LONG_ENTRY = 1 << 11;

/** Reads the entries that match `USUAL`, from windows of the piece in which each byte is a character. */
function usualEntries(add: (entry: Entry) => void): Shortcut {
  let window = { piece: Buffer.alloc(0) as Buffer, start: 0, text: '' };
  return (piece, from, decoder) => {
    // V8 copies only a short match. A longer one would keep the whole window in memory, so it is decoded even if plain.
    const decode = (captured = ''): string =>
      /^[ -%'-~]{0,12}$/.test(captured) ? captured : unescapeXml(decoder.decode(Buffer.from(captured, 'latin1')));
    for (let at = from; ; at = window.start + USUAL.lastIndex) {
      if (piece !== window.piece || at > window.start + WINDOW - LONG_ENTRY)
        window = { piece, start: at, text: piece.toString('latin1', at, at + WINDOW) };
      USUAL.lastIndex = at - window.start;
      const match = USUAL.exec(window.text);
      if (!match) return at;
      const position: Vec3 = [toNumber(match[3]), toNumber(match[4]), toNumber(match[5])];
      const name = decode(match[1]);
      const description = decode(match[2]);
      add({ name, description, position, color: unpack(+match[6]), madeByGame: BODY_LOCATION.test(name) });
    }
  };
}

/** One owner's `Entries`. */
export function keepEntries(add: (entry: Entry) => void): Outline {
  const fields = [
    ...['name', 'description', 'entityId', 'contractId', 'isObjective', 'DisplayName'],
    keepVector('coords'),
    keep('color', ['PackedValue', 'R', 'G', 'B']),
  ];
  return {
    ...keep('Entries', [keep('Entry', fields, (element) => add(entryOf(element)))]),
    shortcut: usualEntries(add),
  };
}
