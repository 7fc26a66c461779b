import { TILE } from '../../geometry/tile-grid.js';
import { hashJson } from '../../storage/cache/hash.js';
import type { TilePainter } from '../../terrain/tile-painter.js';
import type { MarkCanvas } from '../mark-canvas.js';
import { encodeJpegFrame, encodePngFrame } from './encode-frame.js';
import { addressOf, type FrameCode, newFrameCode, type Surface } from './frame-code.js';
import { type FrameLayer, type FramesJob, isShot, type Shot } from './frame-jobs.js';
import { ShotRenderer } from './shot-renderer.js';
import { laySprite, Sprites } from './sprites.js';

/** Joins pieces at the start of `room`, or if they do not fit there, in memory of their own. */
function joinIn(room: Uint8Array, pieces: readonly Uint8Array[]): Uint8Array {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const joined = length <= room.length ? room.subarray(0, length) : new Uint8Array(length);
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

/** Renders and encodes the frames of clips on one thread. */
export class FrameRenderer {
  private readonly code = newFrameCode();
  private readonly sprites: Sprites;
  private readonly hashes = new WeakMap<FrameLayer, string>();
  /** By the key of their scene. Only those of the latest job are kept. */
  private readonly shots = new Map<string, ShotRenderer>();
  /** The memory of renderers that are done with. A new one takes it over, since the garbage collector frees it late. */
  private readonly spare: FrameCode[] = [];
  private last?: { key: string; pieces: Uint8Array[] };

  constructor(
    private readonly painter: TilePainter,
    private readonly canvas: MarkCanvas,
  ) {
    this.sprites = new Sprites(canvas);
  }

  async render(job: FramesJob): Promise<Uint8Array[]> {
    const { width, height, background, encoding, scenes } = job;
    const keys = Object.values(scenes).map(({ key }) => key);
    for (const [key, { code }] of this.shots) if (!keys.includes(key) && this.shots.delete(key)) this.spare.push(code);
    const frames: Uint8Array[] = [];
    let { room } = job;
    for (const layers of job.frames) {
      const key = [width, height, background, encoding, keys, layers.map((layer) => this.hashOf(layer))].join();
      if (key !== this.last?.key) this.last = { key, pieces: await this.encode(job, await this.draw(job, layers)) };
      const frame = joinIn(room, this.last.pieces);
      room = room.subarray(frame.length);
      frames.push(frame);
    }
    return frames;
  }

  private hashOf(layer: FrameLayer): string {
    if (!this.hashes.has(layer)) this.hashes.set(layer, hashJson(layer));
    return this.hashes.get(layer) as string;
  }

  private async draw(job: FramesJob, layers: FrameLayer[]): Promise<Surface> {
    const { code } = this;
    const { width, height, background } = job;
    const [scratch, address, copy] = code.layOut(TILE * TILE * 4, width * height * 4, width * height * 4);
    const frame = { address, stride: width * 4, width, height };
    const color = background === undefined ? 0 : await this.canvas.opaqueColor(background);
    new Uint32Array(code.buffer, address, width * height).fill(color);
    for (const layer of layers) {
      if (isShot(layer)) await this.layShot(job, layer, frame, copy);
      else {
        const sprite = await this.sprites.get(`${this.hashOf(layer)} ${width} ${height}`, () => layer, {
          x: 0,
          y: 0,
          width,
          height,
        });
        if (sprite) laySprite(code, scratch, sprite, frame);
      }
    }
    return frame;
  }

  private async layShot({ scenes, sheet }: FramesJob, shot: Shot, frame: Surface, copy: number): Promise<void> {
    const { key, json } = scenes[shot.scene];
    const renderer =
      this.shots.get(key) ??
      new ShotRenderer(
        JSON.parse(Buffer.from(json).toString()),
        key,
        sheet,
        this.painter,
        this.canvas,
        this.sprites,
        this.spare.pop() ?? newFrameCode(),
      );
    this.shots.set(key, renderer);
    const source = await renderer.render(shot);
    const { x, y, width, height, radius } = shot.area;
    const [from, to] = [new Uint8Array(renderer.code.buffer), new Uint8Array(this.code.buffer)];
    for (let row = 0, at = source.address; row < height; row++, at += source.stride)
      to.set(from.subarray(at, at + width * 4), copy + row * width * 4);
    const opacity = Math.round(shot.opacity * 255);
    this.code.run.layOver(copy, width * 4, addressOf(frame, x, y), frame.stride, width, height, radius, opacity);
  }

  /** The pieces are valid until the next frame is drawn. */
  private async encode(
    { encoding, background }: FramesJob,
    { address, width, height }: Surface,
  ): Promise<Uint8Array[]> {
    const { run, buffer } = this.code;
    const alpha = background === undefined && (encoding === 'png' || encoding === 'rgba');
    if (alpha) run.unpremultiply(address, width * height);
    if (encoding === 'png') return encodePngFrame(new Uint8Array(buffer, address), width, height, alpha);
    if (!alpha) run.dropAlpha(address, width * height);
    const pixels = new Uint8Array(buffer, address, width * height * (alpha ? 4 : 3));
    return [encoding === 'jpeg' ? await encodeJpegFrame(pixels, width, height) : pixels];
  }
}
