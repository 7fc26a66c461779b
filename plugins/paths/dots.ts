import type { CircleShape, Marker, Point, Shape, SymbolShape } from 'semap/plugin';
import { dotFor, type Pens } from './pens.js';

type Dot = CircleShape | SymbolShape;

/** A diagonal cross. It is not the symbol `cross` turned, because the legend shows symbols upright. */
const DEATH: Point[] = [0, 1, 2, 3].flatMap((turn) =>
  [
    [0, -0.18],
    [0.32, -0.5],
    [0.5, -0.32],
  ].map(
    ([x, y]) =>
      [
        { x, y },
        { x: -y, y: x },
        { x: -x, y: -y },
        { x: y, y: -x },
      ][turn],
  ),
);

/** A dot, on a white one that is a little larger if the route has a casing. */
const edged = (dot: Dot, cased: boolean): Dot[] =>
  cased ? [{ ...dot, fill: '#ffffff', stroke: '#ffffff', width: 2.2, legend: undefined }, dot] : [dot];

const timeOf = ({ part, seconds }: Marker): Pick<Dot, 'time'> => (part === '' ? {} : { time: { part, seconds } });

/** The dot or triangle that a marker's flags ask for. */
function flagDot(marker: Marker): Dot | undefined {
  const { flags, position: at } = marker;
  const triangle = flags.includes('base')
    ? { size: 9, legend: 'Base' }
    : flags.includes('emplacement') && { size: 7, legend: 'Emplacement' };
  if (!triangle && (flags.includes('label') || !(flags.includes('waypoint') || flags.includes('interest')))) return;
  const { fill, legend } = dotFor(marker);
  return triangle
    ? { type: 'symbol', at, symbol: 'triangle', fill, ...timeOf(marker), ...triangle }
    : { type: 'circle', at, radius: 3.5, fill, ...timeOf(marker), legend };
}

/** A cross where a player died. A small dot where a save saw one, or a line begins, which is all that some lines have. */
function trackDot(marker: Marker, pens: Pens): Dot | undefined {
  const { track, flags, position: at } = marker;
  if (!track || !(track.death || track.mode === 'seen' || flags.includes('restart'))) return undefined;
  const common = { at, fill: pens.playerColor(track), ...timeOf(marker) };
  if (track.death) return { type: 'symbol', symbol: DEATH, size: 10, legend: 'Death', ...common };
  return { type: 'circle', radius: 2.2, ...common };
}

export function markerDots(markers: readonly Marker[], pens: Pens, cased: boolean): Dot[] {
  const [ofTrack, ofFlags]: Dot[][] = [[], []];
  let lastDot: Marker | undefined;
  for (const marker of markers) {
    const [onTrack, flagged] = [trackDot(marker, pens), marker.flags.length > 0 && flagDot(marker)];
    if (flagged) ofFlags.push(...edged(flagged, cased));
    if (!onTrack) continue;
    // A player who stays put is seen on the same spot by every save.
    const isRepeat = lastDot?.part === marker.part && String(lastDot.position) === String(marker.position);
    if (marker.track?.death) ofFlags.push(...edged(onTrack, cased));
    else if (!isRepeat) ofTrack.push(...edged(onTrack, cased));
    lastDot = marker;
  }
  return ofTrack.concat(ofFlags);
}

/** Gives each player of a track an entry in the legend, on a sheet that has several. */
export function playerSwatches(markers: readonly Marker[], pens: Pens): Shape[] {
  const swatches: Shape[] = [];
  for (const { track, owner } of markers) {
    if (track) swatches[track.player] ??= { type: 'swatch', legend: owner.name, fill: pens.playerColor(track) };
  }
  const present = swatches.filter(Boolean);
  return present.length > 1 ? present : [];
}
