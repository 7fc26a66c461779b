import { type Line, measure } from './line.js';
import { characters } from './wrap.js';

const ELLIPSIS = '…';

function endWithEllipsis(line: Line, maxWidth: number): Line {
  const pieces = [...line.pieces];
  for (let last = pieces.pop(); last; last = pieces.pop()) {
    const kept = last.picture || last.rule ? [] : characters(last.text);
    // A piece that runs right to left ends with a mark, which has to stay last.
    const mark = last.text.endsWith('\u200f') ? kept.pop() : '';
    for (; ; kept.pop()) {
      const text = kept.join('').trimEnd() + ELLIPSIS + (mark ?? '');
      const width = measure(text, last.runStyle);
      if (last.x + width <= maxWidth || pieces.length + kept.length === 0) {
        const piece = { x: last.x, y: last.y, width, text, runStyle: last.runStyle };
        return { ...line, width: Math.max(Math.min(line.width, maxWidth), last.x + width), pieces: [...pieces, piece] };
      }
      if (kept.length === 0) break;
    }
  }
  return line;
}

/** The lines that fit the height, and at least one. An ellipsis shows that some were left out. */
export function cutOff(lines: Line[], maxWidth: number, maxHeight: number): Line[] {
  let count = 0;
  for (let bottom = 0; count < lines.length; count++) {
    bottom += lines[count].height;
    if (count > 0 && bottom > maxHeight + 1e-6) break;
  }
  if (count === lines.length) return lines;
  while (count > 1 && lines[count - 1].pieces.length === 0) count--;
  return [...lines.slice(0, count - 1), endWithEllipsis(lines[count - 1], maxWidth)];
}
