// Writes the game's model format. A file has a version, an index of named sections with their offsets, and the sections.
import type { Vec3 } from '../../api/geometry.js';
import { combine, cross, length, subtract, unit } from '../../geometry/vector.js';
import { boolean, float16, float32, int32, join, list, string, uint16 } from './binary.js';

/** In metres, with y up and the origin in the middle of the block. */
export interface Box {
  min: Vec3;
  max: Vec3;
}

/** A flat face whose corners run anticlockwise as seen from outside. */
export interface Quad {
  corners: Vec3[];
  /** Each corner's place in the textures. */
  uvs: [u: number, v: number][];
}

export interface Model {
  quads: Quad[];
  /** Invisible boxes, such as those that the use key reacts to, by name. */
  dummies: Record<string, Box>;
  /** `textures` gives a path from the mod's folder for each of the game's kinds of texture. */
  material: { name: string; textures: Record<string, string> };
}

const VERSION = 'Version:01157001';
const EMPTY_LIST = int32(0);
/** A quad's triangles in both windings, so that it shows whichever of them the renderer takes for the front. */
const TRIANGLES = [
  [0, 1, 2],
  [0, 2, 3],
  [0, 2, 1],
  [0, 3, 2],
];

const perAxis = (value: (axis: number) => number): Vec3 => [value(0), value(1), value(2)];
const centreOf = ({ min, max }: Box): Vec3 => combine(min, 0.5, max, 0.5);

const boundsOf = (points: Vec3[], margin = 0): Box => ({
  min: perAxis((axis) => Math.min(...points.map((point) => point[axis])) - margin),
  max: perAxis((axis) => Math.max(...points.map((point) => point[axis])) + margin),
});

/** x and y take 15 bits each. The top bit beside x says that z is positive. */
function direction([x, y, z]: Vec3): Buffer {
  const scaled = (value: number) => Math.floor(((value + 1) / 2) * 32767);
  return uint16(scaled(x) | (z > 0 ? 0x8000 : 0), scaled(y));
}

/** A dummy is the matrix that stretches and moves a cube of side 1, followed by a list of custom values. */
function dummy(name: string, box: Box): Buffer {
  const [width, height, depth] = subtract(box.max, box.min);
  const matrix = float32(width, 0, 0, 0, 0, height, 0, 0, 0, 0, depth, 0, ...centreOf(box), 1);
  return join(string(name), matrix, EMPTY_LIST);
}

function meshPart({ quads, material }: Model): Buffer {
  const indices = quads.flatMap((_, quad) => TRIANGLES.flat().map((corner) => int32(4 * quad + corner)));
  const textures = Object.entries(material.textures).map(([kind, path]) => join(string(kind), string(path)));
  const materialHash = int32(0);
  const description = join(string(material.name), list(textures), EMPTY_LIST, string('MESH'));
  return join(materialHash, list(indices), boolean(true), description);
}

/**
 * The tree of bounding boxes that the game casts rays through; without one, it would crash on aiming at the block.
 * Here the root has one leaf for each quad. A leaf lists up to six triangles. The root lists one negative number: how
 * many nodes to skip when a ray misses it. Boxes are counted in 65,535ths of the whole.
 */
function boundingTree(quads: Quad[]): Buffer {
  const points = quads.flatMap((quad) => quad.corners);
  const whole = boundsOf(points, 1);
  const scale = perAxis((axis) => 65535 / (whole.max[axis] - whole.min[axis]));
  const steps = (point: Vec3) => perAxis((axis) => Math.round((point[axis] - whole.min[axis]) * scale[axis]));
  const node = (items: number[], corners: Vec3[]) => {
    const { min, max } = boundsOf(corners, 0.001);
    return join(int32(items.length, ...items), uint16(...steps(min), ...steps(max)));
  };
  const leaves = quads.map(({ corners }, quad) =>
    node(
      TRIANGLES.map((_, triangle) => TRIANGLES.length * quad + triangle),
      corners,
    ),
  );
  const count = 1 + leaves.length;
  const tree = join(int32(count), float32(...whole.min, ...whole.max, ...scale), node([-count], points), ...leaves);
  return join(int32(tree.length), tree);
}

function sectionsOf(model: Model): Record<string, Buffer> {
  const { quads, dummies } = model;
  const points = quads.flatMap((quad) => quad.corners);
  const bounds = boundsOf(points);
  const size = subtract(bounds.max, bounds.min);
  const tangent = ({ corners }: Quad) => unit(subtract(corners[1], corners[0]));
  const binormal = ({ corners }: Quad) => unit(subtract(corners[3], corners[0]));
  const directions = (of: (quad: Quad) => Vec3) =>
    list(quads.flatMap((quad) => quad.corners.map(() => direction(of(quad)))));
  return {
    Dummies: list(Object.entries(dummies).map(([name, box]) => dummy(name, box))),
    // The game multiplies the first three numbers by the fourth.
    Vertices: list(points.map((point) => float16(...point, 1))),
    Normals: directions((quad) => cross(tangent(quad), binormal(quad))),
    TexCoords0: list(quads.flatMap((quad) => quad.uvs.map((uv) => float16(...uv)))),
    Binormals: directions(binormal),
    Tangents: directions(tangent),
    TexCoords1: EMPTY_LIST,
    RescaleFactor: float32(1),
    UseChannelTextures: boolean(false),
    BoundingBox: float32(...bounds.min, ...bounds.max),
    BoundingSphere: float32(...centreOf(bounds), length(size) / 2),
    SwapWindingOrder: boolean(false),
    MeshParts: list([meshPart(model)]),
    Sections: EMPTY_LIST,
    ModelBvh: boundingTree(quads),
    ModelInfo: join(int32(TRIANGLES.length * quads.length, points.length), float32(...size)),
    BlendIndices: EMPTY_LIST,
    BlendWeights: EMPTY_LIST,
    // The clips, and the skeleton.
    Animations: join(EMPTY_LIST, EMPTY_LIST),
    Bones: EMPTY_LIST,
    BoneMapping: EMPTY_LIST,
    HavokCollisionGeometry: EMPTY_LIST,
    PatternScale: float32(1),
    LODs: EMPTY_LIST,
  };
}

export function encodeMwm(model: Model): Buffer {
  const sections = Object.entries(sectionsOf(model)).map(([name, data]) => ({ name, bytes: join(string(name), data) }));
  const header = (firstOffset: number) => {
    let offset = firstOffset;
    const index = sections.map(({ name, bytes }) => {
      const entry = join(string(name), int32(offset));
      offset += bytes.length;
      return entry;
    });
    return join(string('Debug'), list([string(VERSION)]), list(index));
  };
  return join(header(header(0).length), ...sections.map(({ bytes }) => bytes));
}
