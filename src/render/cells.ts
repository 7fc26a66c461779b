import type { Rect } from '../api/geometry.js';
import type { Mark, PathMark } from '../api/scene.js';
import { TILE } from '../geometry/tile-grid.js';
import { markBox, penReach } from '../layout/mark-box.js';
import { hashBytes } from '../storage/cache/hash.js';
import type { Cell } from './jobs.js';

/** Beyond its pen, a mark's anti-aliasing reaches this many pixels. */
const FRINGE = 1.5;

interface OpenCell extends Pick<Cell, 'column' | 'row'> {
  marks: Mark[];
}

/**
 * Sorts marks, which are measured from the window's corner, into the tiles of the map that they touch. A plain line
 * gives each tile only its nearby stretches, so moving one point of a route changes the keys of few cells.
 */
export function splitIntoCells(marks: readonly Mark[], window: Rect): Cell[] {
  const cells = new Map<number, OpenCell>();
  const [firstColumn, firstRow] = [Math.floor(window.x / TILE), Math.floor(window.y / TILE)];
  const [lastColumn, lastRow] = [
    Math.floor((window.x + window.width - 1) / TILE),
    Math.floor((window.y + window.height - 1) / TILE),
  ];

  function touched(left: number, top: number, right: number, bottom: number, visit: (cell: OpenCell) => void): void {
    const toColumn = Math.min(lastColumn, Math.floor((window.x + right + FRINGE) / TILE));
    const toRow = Math.min(lastRow, Math.floor((window.y + bottom + FRINGE) / TILE));
    for (let row = Math.max(firstRow, Math.floor((window.y + top - FRINGE) / TILE)); row <= toRow; row++) {
      for (
        let column = Math.max(firstColumn, Math.floor((window.x + left - FRINGE) / TILE));
        column <= toColumn;
        column++
      ) {
        const id = (row - firstRow) * (lastColumn - firstColumn + 1) + column - firstColumn;
        if (!cells.has(id)) cells.set(id, { column, row, marks: [] });
        visit(cells.get(id) as OpenCell);
      }
    }
  }

  function splitLine(mark: PathMark): void {
    const reach = penReach(mark);
    const parts = new Map<OpenCell, { lines: number[][]; source?: number[]; end: number }>();
    let [line, i] = [mark.lines[0], 0];
    const extend = (cell: OpenCell): void => {
      let part = parts.get(cell);
      if (!part) {
        part = { lines: [], end: 0 };
        parts.set(cell, part);
        cell.marks.push({ ...mark, lines: part.lines });
      }
      if (part.source !== line || part.end !== i - 2) part.lines.push([line[i - 2], line[i - 1]]);
      part.lines[part.lines.length - 1].push(line[i], line[i + 1]);
      part.source = line;
      part.end = i;
    };
    for (line of mark.lines) {
      for (i = 2; i < line.length; i += 2) {
        const left = Math.min(line[i - 2], line[i]) - reach;
        const top = Math.min(line[i - 1], line[i + 1]) - reach;
        touched(left, top, Math.max(line[i - 2], line[i]) + reach, Math.max(line[i - 1], line[i + 1]) + reach, extend);
      }
    }
  }

  for (const mark of marks) {
    const box = markBox(mark);
    if (!box) continue;
    const isPlainLine = mark.type === 'path' && !mark.fill && !mark.closed && !mark.dash;
    if (isPlainLine && box.width + box.height > TILE / 2) splitLine(mark);
    else touched(box.x, box.y, box.x + box.width, box.y + box.height, (cell) => cell.marks.push(mark));
  }
  return [...cells]
    .sort(([a], [b]) => a - b)
    .map(([, { column, row, marks }]) => {
      const json = JSON.stringify(marks);
      return { column, row, key: hashBytes(`${window.x} ${window.y} ${json}`), marks: json, count: marks.length };
    });
}
