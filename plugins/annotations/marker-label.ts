import type { Anchor, LabelShape, Marker, MarkerFlag, PlanetContext, Sheet, VideoTime } from 'semap/plugin';
import { plainLines } from '../markups/plain.js';
import { parseDescription } from './description.js';

const BOT_COLOR = '#8b0000';

/** Pixels. The leader starts at the edge of the marker's dot or triangle. */
const CLEARANCE = 4;

/** Pixels. Text that nobody broke into lines for the map wraps at this. */
const WRAP_WIDTH = 170;

const PRIORITIES: Partial<Record<MarkerFlag, number>> = { base: 4, emplacement: 3, interest: 2, label: 2, waypoint: 1 };
const LABELLED: MarkerFlag[] = ['waypoint', 'interest', 'label'];

/** Anchors that hold the text by its top or bottom edge. */
const PADDED: Anchor[] = ['v>', 'vv', '<v', '¯>', '<¯', '^>', '^^', '<^', '_>', '<_'];

/** A marker that spans two parts has two sections of text, one for each. A sheet with both parts shows both. */
function shareOf(marker: Marker, sheet: Sheet, text: string, isPlain: boolean): { text: string; time: VideoTime } {
  const { part, seconds, until } = marker;
  const shows = (name: string) => sheet.parts.some((each) => each.name === name);
  if (!until || shows(part) === shows(until.part)) return { text, time: { part, seconds } };
  const sections = text.split(isPlain ? /^-{4,}$/m : /^-{3,}$|^\[hr\]$/m);
  const [first, second] = sections.length === 2 ? sections.map((section) => section.trim()) : [text, text];
  return shows(part) ? { text: first, time: { part, seconds } } : { text: second, time: until };
}

/** Lines of only `|` at either end of the text become distance from the point. */
function unpad(text: string): { text: string; lines: number } {
  const lines = text.split('\n');
  const kept = lines.slice(
    lines.findIndex((line) => line !== '|'),
    lines.findLastIndex((line) => line !== '|') + 1,
  );
  return { text: kept.join('\n'), lines: lines.length - kept.length };
}

const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');

function valuesOf(marker: Marker, { part, seconds }: VideoTime, text: string, context: PlanetContext) {
  const { name, elevation, position } = marker;
  return {
    name,
    part,
    time: `${Math.floor(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`,
    owner: marker.owner.name,
    latitude: Number(marker.latitude.toFixed(2)),
    longitude: Number(marker.longitude.toFixed(2)),
    elevation,
    // This one has to decode a height map.
    aboveGround: text.includes('aboveGround') ? elevation - context.planet.heightAt(position) : undefined,
  };
}

/** The label that a marker's description asks for on a sheet, if any. */
export function markerLabel(
  marker: Marker,
  sheet: Sheet,
  context: PlanetContext,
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
    origin: marker.name,
    priority: bot || !marker.owner.isPlayer ? 0 : Math.max(1, ...marker.flags.map((flag) => PRIORITIES[flag] ?? 0)),
    ...(anchor ? { anchor } : { gap: 7 }),
    ...(anchor && (spaces || lines) && { push: { spaces, lines } }),
    ...(!(anchor && isPlain) && { maxWidth: WRAP_WIDTH }),
    ...(!marker.flags.includes('label') && { clearance: CLEARANCE }),
    ...(bot && { color: BOT_COLOR }),
    ...(text.includes('{') && { template: { marker: valuesOf(marker, time, text, context) } }),
  };
}
