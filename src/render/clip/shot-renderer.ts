import type { Point, Rect } from '../../api/geometry.js';
import { intersect } from '../../geometry/rect.js';
import { DEGREE } from '../../geometry/sphere.js';
import { TILE, tileRect, tilesUnder } from '../../geometry/tile-grid.js';
import type { TilePainter } from '../../terrain/tile-painter.js';
import type { MarkCanvas } from '../mark-canvas.js';
import { addressOf, type FrameCode, type Surface } from './frame-code.js';
import type { Shot, TimedMarks, TimedScene } from './frame-jobs.js';
import { shownBox, toTileBox, toTilePoint } from './shot-bounds.js';
import { laySprite, type Sprites } from './sprites.js';
import { itemsWithin, marksAt, stateOf } from './timed-marks.js';
import { placedMark, UprightLabels } from './upright-labels.js';

/** A label is drawn once for each of this many places within a pixel, each way. The canvas places letters no finer. */
const LABEL_STEPS = 4;
/** How far a label may reach from its point. */
const LABEL_LIMIT = { x: -2048, y: -2048, width: 4096, height: 4096 };

/** A tile that is on the mosaic, and what was drawn on it. */
interface LaidTile {
  area: Rect;
  items: TimedMarks[];
  states?: number[];
}

/**
 * Draws shots of one map. It keeps a mosaic of the tiles in view, with their marks, and draws a tile again only when
 * something on it has changed. A frame's pixels never depend on which frames came before.
 */
export class ShotRenderer {
  private readonly labels: UprightLabels;
  private readonly onGround: TimedMarks[];
  private readonly tiles = new Map<string, LaidTile>();
  /** The part of the map that the mosaic holds, in the tiles' pixels. */
  private covered: Rect = { x: 0, y: 0, width: 0, height: 0 };
  private room = { sharp: 0, blurred: 0, shot: 0, shotBytes: 0, tile: 0 };

  constructor(
    private readonly scene: TimedScene,
    private readonly key: string,
    private readonly sheet: string,
    private readonly painter: TilePainter,
    private readonly canvas: MarkCanvas,
    private readonly sprites: Sprites,
    readonly code: FrameCode,
  ) {
    const staysUpright = ({ anchor }: TimedMarks): boolean => !scene.isStill && anchor !== undefined;
    this.labels = new UprightLabels(scene.items.filter(staysUpright));
    this.onGround = scene.items.filter((item) => !staysUpright(item));
  }

  /** Gives the pixels of the shot's area, in the memory of `code`. They are valid until the next call. */
  async render(shot: Shot): Promise<Surface> {
    const { scene, code } = this;
    const { width, height, radius } = shot.area;
    const { columns, rows } = tilesUnder(toTileBox(shownBox(shot), scene));
    const needed = {
      x: columns[0] * TILE,
      y: rows[0] * TILE,
      width: columns.length * TILE,
      height: rows.length * TILE,
    };
    this.cover(needed, width * height * 4);
    for (const row of rows) for (const column of columns) await this.layTile(column, row, shot);

    const { covered, room } = this;
    const stride = covered.width * 4;
    const centre = toTilePoint(shot.centre, scene);
    const [x, y] = [centre.x - covered.x, centre.y - covered.y];
    if (scene.isStill) {
      const mosaic = { address: room.sharp, stride, width, height };
      return { ...mosaic, address: addressOf(mosaic, Math.round(x - width / 2), Math.round(y - height / 2)) };
    }
    const step = scene.detail / shot.scale;
    const [du, dv] = [Math.cos(shot.rotation * DEGREE) * step, -Math.sin(shot.rotation * DEGREE) * step];
    // From the area's middle to the middle of its first pixel.
    const [left, top] = [0.5 - width / 2, 0.5 - height / 2];
    const [u, v] = [x - 0.5 + left * du - top * dv, y - 0.5 + left * dv + top * du];
    code.run.resample(room.blurred, stride, room.shot, width, height, radius, u, v, du, dv);
    const surface = { address: room.shot, stride: width * 4, width, height };
    await this.layLabels(shot, surface);
    return surface;
  }

  private async layLabels(shot: Shot, surface: Surface): Promise<void> {
    const { scale } = shot;
    for (const { index, opacity, ...point } of this.labels.shownIn(shot)) {
      const [x, y] = [point.x, point.y].map((value) => Math.round(value * LABEL_STEPS) / LABEL_STEPS);
      const [left, top] = [Math.floor(x), Math.floor(y)];
      const { marks, anchor } = this.labels.items[index];
      const shift = { x: x - left - (anchor as Point).x * scale, y: y - top - (anchor as Point).y * scale };
      const key = `${this.key} ${index} ${scale} ${x - left} ${y - top}`;
      const sprite = await this.sprites.get(
        key,
        () => marks.map((mark) => placedMark(mark, shift, scale)),
        LABEL_LIMIT,
      );
      if (sprite)
        laySprite(this.code, this.room.tile, { ...sprite, x: sprite.x + left, y: sprite.y + top }, surface, opacity);
    }
  }

  /** Makes the mosaic hold the tiles that are needed. It is no larger than it must be, since every thread has one. */
  private cover(needed: Rect, shotBytes: number): void {
    const { covered, scene } = this;
    if (needed.width <= covered.width && needed.height <= covered.height && shotBytes <= this.room.shotBytes) {
      const x = Math.min(needed.x, Math.max(covered.x, needed.x + needed.width - covered.width));
      const y = Math.min(needed.y, Math.max(covered.y, needed.y + needed.height - covered.height));
      if (x !== covered.x || y !== covered.y) this.moveTo(x, y);
      return;
    }
    const [width, height] = [Math.max(needed.width, covered.width), Math.max(needed.height, covered.height)];
    this.covered = { ...needed, width, height };
    const bytes = width * height * 4;
    const [tile, sharp, blurred, shot] = this.code.layOut(TILE * TILE * 4, bytes, scene.isStill ? 0 : bytes, shotBytes);
    this.room = { tile, sharp, blurred, shot, shotBytes };
    this.tiles.clear();
  }

  /** Moves the mosaic over the map, and keeps the tiles that stay on it. */
  private moveTo(x: number, y: number): void {
    const { covered, room } = this;
    const bytes = covered.width * covered.height * 4;
    const shift = ((y - covered.y) * covered.width + x - covered.x) * 4;
    const [to, from] = [Math.max(0, -shift), Math.max(0, shift)];
    for (const address of this.scene.isStill ? [room.sharp] : [room.sharp, room.blurred])
      new Uint8Array(this.code.buffer, address, bytes).copyWithin(to, from);
    this.covered = { ...covered, x, y };
    for (const [key, { area }] of this.tiles) if (!intersect(area, this.covered)) this.tiles.delete(key);
  }

  private async layTile(column: number, row: number, { moments }: Shot): Promise<void> {
    const { scene, code, covered, room } = this;
    const { origin, detail, terrain } = scene;
    const corner = { x: column * TILE - origin.x, y: row * TILE - origin.y };
    const box = { x: corner.x / detail, y: corner.y / detail, width: TILE / detail, height: TILE / detail };
    const tile = this.tiles.get(`${column} ${row}`) ?? {
      area: tileRect(column, row),
      items: itemsWithin(this.onGround, box),
    };
    this.tiles.set(`${column} ${row}`, tile);
    if (tile.states?.every((state, i) => state === stateOf(tile.items[i], moments))) return;
    tile.states = tile.items.map((item) => stateOf(item, moments));

    const mosaic = { address: room.sharp, stride: covered.width * 4, width: covered.width, height: covered.height };
    const place = { x: column * TILE - covered.x, y: row * TILE - covered.y, width: TILE, height: TILE };
    const ground = terrain && (await this.painter.pixels(terrain, [column, row], this.sheet));
    const memory = new Uint8Array(code.buffer);
    if (ground) memory.set(ground, room.tile);
    else memory.fill(0, room.tile, room.tile + TILE * TILE * 4);
    code.run.premultiply(room.tile, TILE * TILE);
    for (let y = 0, from = room.tile; y < TILE; y++, from += TILE * 4)
      memory.copyWithin(addressOf(mosaic, place.x, place.y + y), from, from + TILE * 4);
    const marks = tile.items.flatMap((item) => marksAt(item, moments));
    if (marks.length) {
      const pixels = await this.canvas.draw(marks, -corner.x, -corner.y, detail);
      laySprite(code, room.tile, { ...place, pixels }, mosaic);
    }
    if (scene.isStill) return;
    // The neighbours' edges are blurred again too, since they take in this tile's pixels.
    const [left, top] = [Math.max(1, place.x - 1), Math.max(1, place.y - 1)];
    const [right, bottom] = [
      Math.min(covered.width - 1, place.x + TILE + 1),
      Math.min(covered.height - 1, place.y + TILE + 1),
    ];
    const at = addressOf(mosaic, left, top);
    code.run.blur(at, at - room.sharp + room.blurred, mosaic.stride, right - left, bottom - top);
  }
}
