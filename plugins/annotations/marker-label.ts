import type {
  Anchor,
  Context,
  LabelShape,
  Marker,
  MarkerFlag,
  Planet,
  Sheet,
  SystemMarker,
  VideoTime,
} from 'semap/plugin';
import { plainLines } from '../markups/plain.js';
import { parseDescription } from './description.js';

/** A marker on a planet, or one in space, which has no latitude, longitude or elevation. */
type AnyMarker = SystemMarker & Partial<Marker>;
type AnyContext = Context & { planet?: Planet };

const BOT_COLOR = '#8b0000';

/** A label's leader starts this many pixels from the point, at the edge of the marker's dot or triangle. */
const CLEARANCE = 4;

/** The width in pixels at which text wraps, unless its author broke it into lines for the map. */
const WRAP_WIDTH = 170;

const PRIORITIES: Partial<Record<MarkerFlag, number>> = { base: 4, emplacement: 3, interest: 2, label: 2, waypoint: 1 };
const LABELLED: MarkerFlag[] = ['waypoint', 'interest', 'label'];

/** The anchors that hold the text by its top or bottom edge, where lines of `|` can push it away. */
const PADDED: Anchor[] = ['v>', 'vv', '<v', '¯>', '<¯', '^>', '^^', '<^', '_>', '<_'];

/** A marker that spans two parts has two sections of text, one for each. A sheet with both parts shows both. */
function shareOf(
  marker: AnyMarker,
  sheet: Pick<Sheet, 'parts'>,
  text: string,
  isPlain: boolean,
): { text: string; time: VideoTime } {
  const { part, seconds, until } = marker;
  const shows = (name: string) => sheet.parts.some((each) => each.name === name);
  if (!until || shows(part) === shows(until.part)) return { text, time: { part, seconds } };
  const sections = text.split(isPlain ? /^-{4,}$/m : /^-{3,}$|^\[hr\]$/m);
  const [first, second] = sections.length === 2 ? sections.map((section) => section.trim()) : [text, text];
  return shows(part) ? { text: first, time: { part, seconds } } : { text: second, time: until };
}

/** Removes and counts the lines of only `|` at either end of a text. Authors type them to push it from its point. */
function unpad(text: string): { text: string; lines: number } {
  const lines = text.split('\n');
  const kept = lines.slice(
    lines.findIndex((line) => line !== '|'),
    lines.findLastIndex((line) => line !== '|') + 1,
  );
  return { text: kept.join('\n'), lines: lines.length - kept.length };
}

const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');

function valuesOf(marker: AnyMarker, { part, seconds }: VideoTime, text: string, { planet }: AnyContext) {
  const { name, elevation, position } = marker;
  return {
    name,
    part,
    time: `${Math.floor(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`,
    owner: marker.owner.name,
    latitude: marker.latitude && Number(marker.latitude.toFixed(2)),
    longitude: marker.longitude && Number(marker.longitude.toFixed(2)),
    elevation,
    // This needs a height map to be decoded, so it is worked out only when the text asks for it.
    aboveGround: planet && text.includes('aboveGround') ? (elevation ?? 0) - planet.heightAt(position) : undefined,
  };
}

/** What the notes add to a marker whose label they gave, so that a warning can say where it was typed. */
export interface FromNotes {
  notesFile?: string;
}

/** The label that a marker's description asks for on a sheet, if any. */
export function markerLabel(
  marker: AnyMarker & FromNotes,
  sheet: Pick<Sheet, 'parts'>,
  context: AnyContext,
  unanchored: boolean,
): LabelShape | undefined {
  if (!marker.description) return undefined;
  const { bot, spaces, anchor, text: whole } = parseDescription(marker.description);
  if (!anchor && !(unanchored && marker.flags.some((flag) => LABELLED.includes(flag)))) return undefined;
  const markup = marker.markup ?? context.config.markup.gps;
  const isPlain = markup === 'plain';
  const { text: share, time } = shareOf(marker, sheet, isPlain ? plainLines(whole).join('\n') : whole, isPlain);
  const { text, lines } = isPlain && (!anchor || PADDED.includes(anchor)) ? unpad(share) : { text: share, lines: 0 };
  if (!text) return undefined;
  return {
    type: 'label',
    at: marker.position,
    text,
    markup,
    time,
    origin: marker.notesFile ? `${marker.notesFile}, ${marker.name}` : marker.name,
    priority: bot || !marker.owner.isPlayer ? 0 : Math.max(1, ...marker.flags.map((flag) => PRIORITIES[flag] ?? 0)),
    ...(anchor ? { anchor } : { gap: 7 }),
    ...(anchor && (spaces || lines) && { push: { spaces, lines } }),
    ...(!(anchor && isPlain) && { maxWidth: WRAP_WIDTH }),
    ...(!marker.flags.includes('label') && { clearance: CLEARANCE }),
    ...(bot && { color: BOT_COLOR }),
    ...(text.includes('{') && { template: { marker: valuesOf(marker, time, text, context) } }),
  };
}
