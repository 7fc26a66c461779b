import type { Point, Vec3 } from '../../api/geometry.js';
import type { Tile } from '../../api/tile.js';
import { DEGREE } from '../../geometry/sphere.js';
import type { EnlargedPane, ZoomedProjection } from '../../geometry/zoomed-projection.js';
import { B_SPLINE, CATMULL_ROM } from '../../world/planet/spline.js';
import type { Terrain } from '../../world/planet/terrain.js';
import { Cover } from './cover.js';
import { gradient } from './gradient.js';
import { Mesh } from './mesh.js';
import { resample } from './resample.js';
import { scratch } from './scratch.js';
import { lookUp } from './texels.js';

/** Pixels to a texel. From here on, slopes come from a smoother spline than heights do, or they would show the texels. */
const SMOOTH_SLOPES_FROM = 6;

/** Pixels to a texel. Up to here, the thinned copy of a huge planet still has several texels under each pixel. */
const THINNED_UP_TO = 1 / 8;

/** The part of one tile that lies in one pane. */
export class SampledTile implements Tile {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8ClampedArray;
  readonly metresPerPixel: number;
  readonly #terrain: Terrain;
  readonly #mesh: Mesh;
  readonly #pixelsPerFace: number;
  #bordered?: Float32Array;
  #heights?: Float32Array;
  #rise?: [Float32Array, Float32Array];
  #slopes?: Float32Array;
  #ores?: Int16Array;

  constructor(terrain: Terrain, zoomed: ZoomedProjection, { pane, rect }: EnlargedPane) {
    this.#terrain = zoomed.zoom <= THINNED_UP_TO ? terrain.thinned : terrain;
    this.#pixelsPerFace = terrain.planet.faceSize * zoomed.zoom;
    this.#mesh = new Mesh(zoomed, pane, rect);
    this.x = rect.x;
    this.y = rect.y;
    this.width = rect.width;
    this.height = rect.height;
    this.pixels = scratch.pixels.subarray(0, rect.width * rect.height * 4).fill(0);
    this.metresPerPixel = (2 * terrain.planet.datum) / this.#pixelsPerFace;
  }

  get borderedHeights(): Float32Array {
    if (!this.#bordered) {
      this.#bordered = scratch.bordered.subarray(0, this.#mesh.width * this.#mesh.height);
      resample(this.#terrain, this.#mesh, CATMULL_ROM, this.#bordered);
    }
    return this.#bordered;
  }

  get heights(): Float32Array {
    if (!this.#heights) {
      const { width, height, borderedHeights } = this;
      this.#heights = scratch.heights.subarray(0, width * height);
      for (let y = 0, from = width + 3; y < height; y++, from += width + 2) {
        this.#heights.set(borderedHeights.subarray(from, from + width), y * width);
      }
    }
    return this.#heights;
  }

  get riseX(): Float32Array {
    return this.#gradient()[0];
  }

  get riseY(): Float32Array {
    return this.#gradient()[1];
  }

  get slopes(): Float32Array {
    if (!this.#slopes) {
      const [riseX, riseY] = this.#gradient();
      const slopes = scratch.slopes.subarray(0, riseX.length);
      for (let i = 0; i < slopes.length; i++)
        slopes[i] = Math.atan(Math.sqrt(riseX[i] * riseX[i] + riseY[i] * riseY[i])) / DEGREE;
      this.#slopes = slopes;
    }
    return this.#slopes;
  }

  get ores(): Int16Array {
    if (!this.#ores) {
      this.#ores = scratch.ores.subarray(0, this.width * this.height);
      lookUp(this.#terrain.ores, this.#mesh, this.#ores);
    }
    return this.#ores;
  }

  readonly cover = (test: (material: string) => boolean): Uint8Array => {
    const shares = new Uint8Array(this.width * this.height);
    new Cover(this.#terrain.ground, test).fill(this.#mesh, this.#pixelsPerFace, shares);
    return shares;
  };

  readonly blend = (index: number, color: readonly [number, number, number], opacity: number): void => {
    const { pixels } = this;
    const at = index * 4;
    const below = (pixels[at + 3] / 255) * (1 - opacity);
    const alpha = opacity + below;
    if (!(alpha > 0)) return;
    const share = opacity / alpha;
    pixels[at] += (color[0] - pixels[at]) * share;
    pixels[at + 1] += (color[1] - pixels[at + 1]) * share;
    pixels[at + 2] += (color[2] - pixels[at + 2]) * share;
    pixels[at + 3] = alpha * 255;
  };

  readonly toMap = (x: number, y: number): Point => {
    const { zoom } = this.#mesh.zoomed;
    return { x: (this.x + x) / zoom, y: (this.y + y) / zoom };
  };

  readonly toWorld = (x: number, y: number): Vec3 | undefined => {
    const direction = this.#mesh.at(x + 0.5, y + 0.5);
    return direction && this.#terrain.position(direction);
  };

  #gradient(): [Float32Array, Float32Array] {
    if (!this.#rise) {
      const area = this.width * this.height;
      this.#rise = [scratch.riseX.subarray(0, area), scratch.riseY.subarray(0, area)];
      const isEnlarged = this.#mesh.zoomed.zoom >= SMOOTH_SLOPES_FROM;
      if (isEnlarged) resample(this.#terrain, this.#mesh, B_SPLINE, scratch.smoothed);
      gradient(
        this.#mesh,
        isEnlarged ? scratch.smoothed : this.borderedHeights,
        this.#terrain.planet.datum,
        this.metresPerPixel,
      );
    }
    return this.#rise;
  }
}
