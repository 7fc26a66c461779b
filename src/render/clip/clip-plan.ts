import { setImmediate as pause } from 'node:timers/promises';
import { SemapError } from '../../api/errors.js';
import type { Mark } from '../../api/scene.js';
import type { ClipContext, ClipFrame, MapShot } from '../../api/video.js';
import type { VideoTime } from '../../api/world.js';
import { checkShapes } from '../../project/hooks/check-shapes.js';
import { endHash, hashBytes, startHash } from '../../storage/cache/hash.js';
import type { TileSource } from '../../terrain/tile-source.js';
import { croppedOf } from '../sheet-map.js';
import { BEFORE_ALL, type FrameLayer, type FramesJob, isShot, type Shot } from './frame-jobs.js';
import type { ClipSpec } from './lazy-clip.js';
import { type MapUse, tilesShown } from './map-use.js';
import { shownBox } from './shot-bounds.js';
import { momentOf, timedScene } from './timed-scene.js';

/** Seconds of the clip over which a label fades in. */
const FADE = 0.3;
/** The boxes that shots show are rounded outwards to this many pixels, so that few are kept for a slow map. */
const BOX_GRID = 16;
/** The terrain tiles of one clip. So many take 5 GB of the cache while it is made. */
const MOST_TILES = 20_000;
const MOST_MAPS = 2000;
const MARK_TYPES = ['path', 'circle', 'text', 'image'];

/** Runs a plugin's `frame` and the check of its result, so that a failure of either names the plugin. */
export type CallPlugin = <T, Checked>(work: () => T | Promise<T>, check: (result: T) => Checked) => Promise<Checked>;

function shared(text: string): Uint8Array {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  bytes.write(text);
  return bytes;
}

/**
 * Reads a clip's frames twice, and keeps none of them. The first pass learns which terrain is needed and gives the
 * clip's key. The second makes the workers' jobs.
 */
export class ClipPlan {
  key = '';
  private readonly uses: (MapUse & { shot: MapShot; first: string })[] = [];
  private readonly scenes: FramesJob['scenes'] = {};
  private readonly times = new Map<number, VideoTime | undefined>();
  private readonly fadeFrames: number;

  constructor(
    readonly spec: ClipSpec,
    private readonly sheet: string,
    private readonly call: CallPlugin,
    private readonly context: ClipContext,
  ) {
    this.fadeFrames = Math.ceil((FADE * spec.rate.ticksASecond) / spec.rate.ticksAFrame);
  }

  /** `checkOpen` throws if the build has ended. */
  async prepare(checkOpen: () => void): Promise<void> {
    const { frame, ...settings } = this.spec;
    const hash = startHash().update(JSON.stringify(settings));
    const hashes = new WeakMap<object, string>();
    for (let index = 0; index < settings.frames; index++) {
      if (index % 256 === 0) await pause().then(checkOpen);
      for (const layer of await this.layers(index)) {
        if (isShot(layer)) this.noteShot(layer);
        if (!hashes.has(layer)) hashes.set(layer, hashBytes(JSON.stringify(layer)));
        hash.update(hashes.get(layer) as string);
      }
      hash.update('\n');
    }
    if (this.uses.reduce((sum, use) => sum + tilesShown(use).length, 0) > MOST_TILES) {
      throw new SemapError(
        `A clip of sheet ${this.sheet} would cross over ${MOST_TILES} tiles of terrain. Give it a larger range, a smaller size, or a shorter stretch with "from" and "to".`,
      );
    }
    for (const [index, use] of this.uses.entries()) {
      await pause().then(checkOpen);
      const json = JSON.stringify(await timedScene(use));
      this.scenes[index] = { key: hashBytes(json), json: shared(json) };
      hash.update(this.scenes[index].key);
    }
    this.key = endHash(hash);
  }

  /** A job for as many of the frames as show one planet, and the source of that planet's tiles if they show any. */
  async job(indexes: readonly number[], room: Uint8Array): Promise<{ job: FramesJob; tiles?: TileSource }> {
    const { width, height, background, encoding } = this.spec;
    const frames: FrameLayer[][] = [];
    let tiles: TileSource | undefined;
    for (const index of indexes) {
      const layers = await this.layers(index);
      const [shown] = this.planetsIn(layers);
      tiles ??= shown;
      if (shown && shown !== tiles) break;
      frames.push(layers);
    }
    const shots = frames.flat().filter(isShot);
    const scenes = Object.fromEntries(shots.map(({ scene }) => [scene, this.scenes[scene]]));
    return { job: { sheet: this.sheet, width, height, background, encoding, scenes, frames, room }, tiles };
  }

  /** Each planet has its own source of tiles. */
  private planetsIn(layers: FrameLayer[]): Set<TileSource> {
    return new Set(layers.filter(isShot).map(({ scene }) => this.uses[scene].cropped.projected.recorder.tiles));
  }

  private describe<T>(index: number, use: (frame: ClipFrame) => T): Promise<T> {
    const { frame, rate } = this.spec;
    return this.call(
      () => frame((index * rate.ticksAFrame) / rate.ticksASecond, this.context),
      (result) => {
        if (!Array.isArray(result?.layers)) throw new SemapError("a clip's frame must return { layers: [...] }.");
        const { time } = result;
        if (time && !(typeof time.part === 'string' && Number.isFinite(time.seconds)))
          throw new SemapError("a frame's time must be { part, seconds }.");
        this.times.set(index, time && { ...time });
        if (this.times.size > 4 * this.fadeFrames) this.times.delete(this.times.keys().next().value as number);
        return use(result);
      },
    );
  }

  private async layers(index: number): Promise<FrameLayer[]> {
    const before: (VideoTime | undefined)[] = [];
    for (let back = this.fadeFrames - 1; back > 0; back--) {
      const at = Math.max(0, index - back);
      before.unshift(this.times.has(at) ? this.times.get(at) : await this.describe(at, ({ time }) => time));
    }
    // A clip that ends on the finished map must not leave a label half faded in.
    const isLast = index === this.spec.frames - 1;
    return this.describe(index, ({ time, layers }) => {
      const checked = layers.map((layer): FrameLayer => {
        if (!Array.isArray(layer)) return this.shot(layer as MapShot, isLast && !time ? [time] : [time, ...before]);
        if (layer.every((mark: Mark) => MARK_TYPES.includes(mark?.type))) return layer;
        throw new SemapError(`a frame's marks must be of the types ${MARK_TYPES.join(', ')}. map.marks makes them.`);
      });
      if (this.planetsIn(checked).size > 1) throw new SemapError("a frame's maps must all be of one planet.");
      return checked;
    });
  }

  private shot(given: MapShot, times: (VideoTime | undefined)[]): Shot {
    const cropped = croppedOf(given?.map);
    if (!cropped) throw new SemapError("each of a frame's layers must be a list of marks, or { map }.");
    const { map, scale = 1, rotation = 0, opacity = 1, secrets = true, shapes } = given;
    const { x, y, width, height, radius = 0 } = given.area ?? { ...this.spec, x: 0, y: 0, radius: 0 };
    const centre = { x: given.centre?.x ?? map.width / 2, y: given.centre?.y ?? map.height / 2 };
    const fits = x >= 0 && y >= 0 && x + width <= this.spec.width && y + height <= this.spec.height;
    if (!(fits && width > 0 && height > 0 && radius >= 0 && [x, y, width, height].every(Number.isInteger)))
      throw new SemapError("a map's area must be whole pixels inside the frame.");
    if (!(scale >= 0.1 && scale <= 16 && Math.abs(centre.x) + Math.abs(centre.y) < 1e9))
      throw new SemapError("a map's scale must be from 0.1 to 16, and its centre { x, y }.");
    if (!Number.isFinite(rotation + opacity)) throw new SemapError("a map's rotation and opacity must be numbers.");

    // Scales within a factor of two share their terrain.
    const octave = (of = 1): number => Math.ceil(Math.log2(of));
    let scene = this.uses.findIndex(
      (use) =>
        use.shot.map === map &&
        use.shot.shapes === shapes &&
        use.secrets === secrets &&
        octave(use.shot.scale) === octave(scale),
    );
    if (scene < 0) {
      if (this.key || this.uses.length >= MOST_MAPS)
        throw new SemapError('a clip must use the same maps and lists of shapes again, not new ones for each frame.');
      const use = { cropped, secrets, shapes: checkShapes(shapes, false), shot: { ...given }, first: '' };
      scene = this.uses.push({ ...use, isStill: true, largestScale: 0, latest: BEFORE_ALL, boxes: new Map() }) - 1;
    }
    return {
      scene,
      area: { x, y, width, height, radius: Math.min(radius, width / 2, height / 2) },
      centre,
      scale,
      rotation,
      opacity: Math.max(0, Math.min(1, opacity)),
      moments: times.map((time) => momentOf(time, map.sheet)),
    };
  }

  private noteShot(shot: Shot): void {
    const use = this.uses[shot.scene];
    const view = `${shot.centre.x} ${shot.centre.y} ${shot.scale}`;
    use.first ||= view;
    use.isStill &&= view === use.first && shot.rotation === 0;
    use.largestScale = Math.max(use.largestScale, shot.scale);
    use.latest = Math.max(use.latest, shot.moments[0]);
    const { x, y, width, height } = shownBox(shot);
    const [left, top] = [x, y].map((edge) => Math.floor(edge / BOX_GRID) * BOX_GRID);
    const [right, bottom] = [x + width, y + height].map((edge) => Math.ceil(edge / BOX_GRID) * BOX_GRID);
    use.boxes.set(`${left} ${top} ${right} ${bottom}`, { x: left, y: top, width: right - left, height: bottom - top });
  }
}
