import type { Vec3 } from '../../api/geometry.js';
import type { TrackPoint, TravelMode } from '../../api/tracks.js';
import type { MarkerFlag, Owner, SystemMarker } from '../../api/world.js';
import { byText } from '../order.js';
import { type Piece, piecesOf, pointsOf } from './pieces.js';
import type { Sitting } from './sitting.js';
import { firstReaching, type Span, secondsAt } from './spans.js';

const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));

const two = (value: number): string => TWO_DIGITS[Math.floor(value)] ?? String(Math.floor(value));

const videoSeconds = (span: Span | undefined, time: number): number =>
  span ? Math.round(secondsAt(span, time) * 10) / 10 : 0;

function markerAt(owner: Owner, position: Vec3, track: TrackPoint, flags: MarkerFlag[], span?: Span): SystemMarker {
  const seconds = videoSeconds(span, track.clock);
  const name = span ? [span.part, two(seconds / 3600), two((seconds / 60) % 60), two(seconds % 60)].join('.') : '';
  if (span?.rate === 0) track.cut = true;
  return { name, position, description: '', owner, part: span?.part ?? '', seconds, flags, track };
}

/** By part, and then as the video shows them. What was cut comes before the shot that follows the cut. */
const inVideoOrder = (a: Piece, b: Piece): number =>
  byText(a.span?.part, b.span?.part) ||
  videoSeconds(a.span, a.from) - videoSeconds(b.span, b.from) ||
  videoSeconds(a.span, a.to) - videoSeconds(b.span, b.to) ||
  a.from - b.from;

function routeOf(pieces: Piece[], owner: Owner, player: number): SystemMarker[] {
  const markers: SystemMarker[] = [];
  let before: Piece | undefined;
  for (const piece of pieces.sort(inVideoOrder)) {
    const { span, from } = piece;
    const goesOn = before?.line === piece.line && before.to === from && before.span?.part === span?.part;
    const points = pointsOf(piece);
    // The piece before ended on this one's first point, which is needed again only if video time has passed since.
    const isRepeat = goesOn && markers[markers.length - 1].seconds === videoSeconds(span, from);
    for (let index = isRepeat ? 1 : 0; index < points.length; index++) {
      const { time, position, mode, winding, isDeath } = points[index];
      const flags: MarkerFlag[] = index === 0 && !goesOn ? ['restart'] : mode === 'fly' ? ['flight'] : [];
      const track: TrackPoint = { clock: time, mode: (mode || undefined) as TravelMode | undefined, winding, player };
      if (isDeath) track.death = true;
      markers.push(markerAt(owner, position, track, flags, span));
    }
    before = piece;
  }
  return markers;
}

/**
 * Turns the track into markers, whose part is `''` where no span covers them. Each owner's route is in the order of
 * each part's video, and its notes follow.
 */
export function trackMarkers(
  sittings: readonly Sitting[],
  spans: readonly Span[],
  ownerNamed: (name: string) => Owner,
): SystemMarker[] {
  const names = [...new Set(sittings.flatMap(({ owners }) => owners))];
  const markers = names.map((name, player) => {
    const owner = ownerNamed(name);
    const isOwn = (each: { owner: string }): boolean => each.owner === name;
    const pieces = sittings.flatMap(({ lines }) => lines.filter(isOwn).flatMap((line) => piecesOf(line, spans)));
    const notes = sittings
      .flatMap((sitting) => sitting.notes.filter(isOwn))
      .map(({ time, position, text }) => {
        const index = firstReaching(spans, time);
        const touching = spans.slice(index, index + 2).filter(({ from }) => from <= time);
        const span = touching.findLast(({ rate }) => rate > 0) ?? touching[0];
        const marker = markerAt(owner, position, { clock: time, player }, ['interest'], span);
        return { ...marker, description: text, markup: 'plain' };
      });
    return routeOf(pieces, owner, player).concat(notes);
  });
  return ([] as SystemMarker[]).concat(...markers);
}
