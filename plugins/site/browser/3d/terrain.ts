import { angleBetween, combine, length, subtract, type Vec3 } from 'semap/plugin';
import { CanvasTexture, Group, Mesh, type ShaderMaterial } from 'three';
import { FACES } from '../../common/height-grid.js';
import type { TileLoader } from '../ground/tile-picture.js';
import type { Planet } from '../model/site.js';
import type { Eye } from './eye.js';
import { CELLS, directionIn, type PatchAddress, patchGeometry, vertexDirections } from './patch-mesh.js';
import { areaUnder, keepingLoader, patchPicture } from './patch-picture.js';
import type { Surface } from './surface.js';

/** A patch that would be wider than this many pixels is replaced by its four children. */
const WIDEST = 430;
const BUILT_AT_ONCE = 4;
/** How many patches are kept when they are no longer in view. */
const MOST_KEPT = 320;

/** What the patches' pictures show. `key` changes with it. */
export type GroundLook = Parameters<typeof patchPicture>[3] & { key: string };

class Patch {
  readonly middle: Vec3;
  /** Radians from the middle to the farthest corner. */
  readonly reach: number;
  children?: Patch[];
  built?: { mesh: Mesh; texture: CanvasTexture; key: string };
  isBuilding = false;
  lastFrame = 0;

  /** Until the patch is built, its range of elevations is its parent's. */
  constructor(
    readonly address: PatchAddress,
    public lowest: number,
    public highest: number,
  ) {
    this.middle = directionIn(address, 0.5, 0.5);
    this.reach = Math.max(...[0, 1, 2, 3].map((i) => angleBetween(this.middle, directionIn(address, i & 1, i >> 1))));
  }

  split(): Patch[] {
    const { face, level, column, row } = this.address;
    this.children ??= [0, 1, 2, 3].map(
      (i) =>
        new Patch(
          { face, level: level + 1, column: 2 * column + (i & 1), row: 2 * row + (i >> 1) },
          this.lowest,
          this.highest,
        ),
    );
    return this.children;
  }

  dispose(): void {
    this.built?.mesh.geometry.dispose();
    this.built?.texture.dispose();
    this.built = undefined;
  }
}

/** A planet's ground as a cube of patches, which are split near the eye as far as there is detail. */
export class Terrain {
  readonly group = new Group();
  /** True once every face that is in view can be drawn. */
  isWhole = false;
  private readonly faces: Patch[];
  private readonly kept = new Set<Patch>();
  private readonly loadTile: TileLoader;
  private look: GroundLook = { key: '', hidden: [], polygons: [] };
  private waiting: Patch[] = [];
  private building = 0;
  private frame = 0;

  constructor(
    private readonly planet: Planet,
    private readonly material: ShaderMaterial,
    private readonly onBuilt: () => void,
  ) {
    this.faces = FACES.map((face) => new Patch({ face, level: 0, column: 0, row: 0 }, planet.lowest, planet.highest));
    this.loadTile = keepingLoader(planet);
  }

  get isLoading(): boolean {
    return this.building > 0;
  }

  /** Chooses the patches to draw, and starts building those that would be better. */
  update(eye: Eye, surface: Surface, look: GroundLook): void {
    const { centre, datum } = this.planet;
    const from = subtract(eye.position, centre);
    const horizon = Math.acos(Math.min(1, surface.innerRadius / length(from)));
    const [shown, wanted]: Patch[][] = [[], []];
    const use = (patch: Patch): boolean => {
      patch.lastFrame = this.frame;
      if (patch.built?.key !== look.key && !patch.isBuilding) wanted.push(patch);
      return patch.built !== undefined;
    };
    let isWhole = true;
    const visit = (patch: Patch): void => {
      const [low, high] = [surface.radiusOf(patch.lowest), surface.radiusOf(patch.highest)];
      if (angleBetween(from, patch.middle) - patch.reach > horizon + Math.acos(Math.min(1, surface.innerRadius / high)))
        return;
      const middle = combine(centre, 1, patch.middle, (low + high) / 2);
      if (!eye.seesSphere(middle, patch.reach * high + (high - low) / 2)) return;
      if (!use(patch)) {
        isWhole = false;
        return;
      }
      const width = Math.SQRT2 * patch.reach * datum;
      const distance = Math.max(1, length(subtract(middle, eye.position)) - width / 3);
      // The first view is shown before any finer patch is asked for.
      const isTooCoarse = this.isWhole && (width * eye.focal) / distance > (patch.address.level ? WIDEST : WIDEST / 3);
      if (isTooCoarse && this.hasMoreDetail(patch) && patch.split().map(use).every(Boolean))
        patch.split().forEach(visit);
      else shown.push(patch);
    };
    this.frame++;
    this.look = look;
    this.faces.forEach(visit);
    const isFirstView = isWhole && !this.isWhole;
    this.isWhole ||= isWhole;
    this.group.children = shown.map((patch) => patch.built?.mesh as Mesh);
    this.waiting = wanted.sort((a, b) => a.address.level - b.address.level);
    this.buildWaiting();
    this.dropOld();
    if (isFirstView) this.onBuilt();
  }

  stopBuilding(): void {
    this.waiting = [];
  }

  private hasMoreDetail({ address, middle }: Patch): boolean {
    const { heights, topLevel, faceSize } = this.planet;
    const size = heights.bestSize(...middle);
    return CELLS * 2 ** address.level < 2 * size || (size === faceSize && address.level + 2 < topLevel);
  }

  private buildWaiting(): void {
    while (this.building < BUILT_AT_ONCE && this.waiting.length) {
      const patch = this.waiting.shift() as Patch;
      this.building++;
      patch.isBuilding = true;
      this.build(patch).finally(() => {
        this.building--;
        patch.isBuilding = false;
        this.buildWaiting();
        this.onBuilt();
      });
    }
  }

  private async build(patch: Patch): Promise<void> {
    const { planet, look, material } = this;
    const { heights } = planet;
    const { level } = patch.address;
    // Patches are built between frames, one to a task, so that none holds up a frame.
    await new Promise((resolve) => setTimeout(resolve));
    const directions = vertexDirections(patch.address);
    const { area, uv } = areaUnder(directions, planet.topLevel, level === 0);
    const size = heights.sizeFor(0.65 * CELLS * 2 ** level);
    const [elevations, picture] = await Promise.all([
      heights.whenLoaded(() => directions.map(([x, y, z]) => heights.elevation(x, y, z, size) || 0)),
      patchPicture(planet, area, this.loadTile, look),
    ]);
    patch.lowest = Math.min(...elevations);
    patch.highest = Math.max(...elevations);
    const skirt = (patch.highest - patch.lowest) / 4 + (patch.reach * planet.datum) / 100;
    const texture = Object.assign(new CanvasTexture(picture), { flipY: false, anisotropy: 8 });
    const mesh = Object.assign(new Mesh(patchGeometry(directions, elevations, uv, skirt), material), {
      frustumCulled: false,
      matrixAutoUpdate: false,
      onBeforeRender() {
        material.uniforms.picture.value = texture;
        material.uniformsNeedUpdate = true;
      },
    });
    patch.dispose();
    patch.built = { mesh, texture, key: look.key };
    this.kept.add(patch);
  }

  private dropOld(): void {
    if (this.kept.size <= MOST_KEPT) return;
    const unused = [...this.kept].filter((patch) => patch.lastFrame < this.frame && patch.address.level > 1);
    for (const patch of unused.sort((a, b) => a.lastFrame - b.lastFrame).slice(0, this.kept.size - 0.8 * MOST_KEPT)) {
      patch.dispose();
      this.kept.delete(patch);
    }
  }
}
