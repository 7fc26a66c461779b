import type { Face, Rect, Vec3 } from '../../api/geometry.js';
import type { Planet, PlanetEntity, PlanetFiles, Surface } from '../../api/planet.js';
import { FACES, FacePoint, fromCube } from '../../geometry/cube-face.js';
import { advance, compass, DEGREE, toCoordinates, toDirection } from '../../geometry/sphere.js';
import { combine, length, subtract, unit } from '../../geometry/vector.js';
import type { Store } from '../../storage/cache/store.js';
import { type BytePlanes, Ground, valueAt } from './ground.js';
import { HeightField } from './height-field.js';
import { sampleOverview } from './overview.js';
import { Plane, type PlaneSpec, WindowedPlane } from './plane.js';
import { PlaneMemory, planPlane } from './plane-memory.js';
import { surveyPlanet } from './survey.js';

export interface PlanetImages {
  heights: PlaneSpec[];
  materials: (PlaneSpec | undefined)[];
  ores: (PlaneSpec | undefined)[];
}

/** All that another thread needs to have the same planet. */
export interface TerrainSpec extends PlanetImages {
  /** A hash of the rest, with the images' content in place of their paths. */
  key: string;
  entity: PlanetEntity;
  surface: Surface;
}

/** Reads the images' headers and reserves memory for them. Nothing is decoded yet. */
export function planImages(
  { heights, materials }: PlanetFiles,
  allocate = new PlaneMemory().holding('0'),
): PlanetImages {
  const bytePlanes = (content: 'material' | 'ore'): PlanetImages['ores'] =>
    FACES.map((face) => materials[face] && planPlane(materials[face], face, content, allocate));
  return {
    heights: FACES.map((face) => planPlane(heights[face], face, 'height', allocate)),
    materials: bytePlanes('material'),
    ores: bytePlanes('ore'),
  };
}

/** A planet's heights and materials. Hooks get only its `planet`, and the tile painter reads the rest. */
export class Terrain {
  readonly planet: Planet;
  readonly heights: HeightField;
  readonly ground: Ground;
  readonly ores: BytePlanes;
  /** Elevation = `base` + `step` × a height map's sample. */
  readonly base: number;
  readonly step: number;
  private readonly point = new FacePoint();
  private readonly summaries = new Map<string, unknown>();
  private thinnedCopy?: Terrain;

  /** With `isThinned`, huge images are read from their smaller copies. */
  constructor(
    readonly spec: TerrainSpec,
    private readonly store: Store,
    private readonly isThinned = false,
  ) {
    const { entity, surface } = spec;
    // An array from another thread holds boxed numbers, and V8 would then box those of every vector that it meets.
    const centre: Vec3 = [entity.centre[0], entity.centre[1], entity.centre[2]];
    const datum = entity.seaRadius ?? entity.radius;
    const open = <Samples extends Uint8Array | Uint16Array>(plane: PlaneSpec): Plane<Samples> =>
      isThinned || plane.descriptor === undefined ? new Plane(plane) : new WindowedPlane(plane);
    const bytePlanes = (specs: PlanetImages['ores']): BytePlanes => specs.map((plane) => plane && open(plane));
    this.base = entity.minRadius - datum;
    this.step = (entity.maxRadius - entity.minRadius) / 65535;
    this.heights = new HeightField(spec.heights.map((plane) => open(plane)));
    this.ground = new Ground(entity, surface, this.heights, bytePlanes(spec.materials));
    this.ores = bytePlanes(spec.ores);
    this.planet = {
      ...entity,
      centre,
      key: spec.key,
      datum,
      surface,
      faceSize: Math.max(...this.heights.planes.map((plane) => plane.size)),
      heightAt: (position) => this.elevation(this.direction(position)),
      slopeAt: (position) => this.slope(this.direction(position)),
      materialAt: (position) => this.ground.materialAt(this.point.aim(...this.direction(position))),
      oresAt: (position) => {
        const value = valueAt(this.ores, this.point.aim(...this.direction(position)));
        return surface.ores.filter((ore) => ore.value === value);
      },
      texels: (map, face, area) => this.texels(map, face, area),
      locate: (position) => {
        const offset = subtract(position, centre);
        const { latitude, longitude } = toCoordinates(offset);
        return { latitude, longitude, elevation: length(offset) - datum };
      },
      positionAt: (where) => {
        const direction = toDirection(where);
        return combine(centre, 1, direction, datum + (where.elevation ?? this.elevation(direction)));
      },
      travel: (from, bearing, metres) =>
        combine(centre, 1, advance(this.direction(from), bearing, metres / datum), length(subtract(from, centre))),
      survey: () => this.summary('survey', surveyPlanet),
      overview: () => this.summary('overview', sampleOverview),
    };
  }

  /** The terrain for work that takes in much of the planet at once. It differs only where an image is huge. */
  get thinned(): Terrain {
    const { heights, materials } = this.spec;
    if (this.isThinned || [...heights, ...materials].every((plane) => plane?.descriptor === undefined)) return this;
    this.thinnedCopy ??= new Terrain(this.spec, this.store, true);
    return this.thinnedCopy;
  }

  /** The unit vector from the planet's centre towards a position. */
  direction(position: Vec3): Vec3 {
    const { centre } = this.planet;
    const x = position[0] - centre[0];
    const y = position[1] - centre[1];
    const z = position[2] - centre[2];
    const size = Math.sqrt(x * x + y * y + z * z);
    return size > 0 ? [x / size, y / size, z / size] : [0, 0, 1];
  }

  /** The world position of a direction of any length, at the datum. */
  position(direction: Vec3): Vec3 {
    return combine(this.planet.centre, 1, unit(direction), this.planet.datum);
  }

  /** Decodes every face now. Threads that do so at the same time share the work. */
  decodeAll(): void {
    const planes = [...this.heights.planes, ...this.ground.materials];
    for (const plane of planes) plane?.decodeIfFree();
    for (const plane of planes) plane?.waitForDecoding();
  }

  private texels(map: 'heights' | 'ores', name: Face, { x, y, width, height }: Rect): Float32Array {
    const { faceSize } = this.planet;
    const face = FACES.indexOf(name);
    const isOwnSize = this.heights.planes[face].size === faceSize;
    const values = new Float32Array(width * height);
    const point = Object.assign(new FacePoint(), { face });
    for (let row = y, i = 0; row < y + height; row++) {
      for (let column = x; column < x + width; column++, i++) {
        if (map === 'ores') {
          point.a = (2 * column + 1) / faceSize - 1;
          point.b = (2 * row + 1) / faceSize - 1;
          values[i] = valueAt(this.ores, point);
        } else if (isOwnSize) values[i] = this.base + this.step * this.heights.texel(face, column, row);
        else {
          const [a, b] = [column, row].map((index) => (2 * index) / (faceSize - 1) - 1);
          values[i] = this.elevation(fromCube({ face: name, a, b }));
        }
      }
    }
    return values;
  }

  private elevation([x, y, z]: Vec3): number {
    return this.base + this.step * this.heights.cubic(this.point.aim(x, y, z));
  }

  private slope(direction: Vec3): number {
    const { east, north } = compass(direction);
    // The ground is sampled half a texel to either side.
    const reach = Math.PI / (4 * this.planet.faceSize);
    const rise = (along: Vec3): number =>
      this.elevation(combine(direction, 1, along, reach)) - this.elevation(combine(direction, 1, along, -reach));
    const run = 2 * reach * (this.planet.datum + this.elevation(direction));
    return Math.atan(Math.hypot(rise(east), rise(north)) / run) / DEGREE;
  }

  /** Something that is sampled from the whole planet. It is kept in the cache, since it needs every face decoded. */
  private summary<T>(name: string, sample: (planet: Planet) => T): T {
    const { spec, store, summaries } = this;
    const key = `${name}-${spec.key}`;
    let value = (summaries.get(name) as T | undefined) ?? store.json<T>('memos', key);
    if (!value) {
      this.thinned.decodeAll();
      value = sample(this.thinned.planet);
      store.put('memos', key, value);
    }
    summaries.set(name, value);
    return value;
  }
}
