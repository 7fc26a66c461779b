// Reads the game's model format in the order that the game does. It shares no code with semap's writer.

function cursor(bytes: Buffer, start = 0) {
  let at = start;
  const take = (size) => {
    at += size;
    if (at > bytes.length) throw new Error('The model ends too soon.');
    return bytes.subarray(at - size, at);
  };
  const times = (count, read) => Array.from({ length: count }, read);
  const read = {
    position: () => at,
    byte: () => take(1)[0],
    int: () => take(4).readInt32LE(),
    short: () => take(2).readUInt16LE(),
    float: () => take(4).readFloatLE(),
    floats: (count) => times(count, read.float),
    shorts: (count) => times(count, read.short),
    halves: (count) =>
      read.shorts(count).map((bits) => {
        const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
        return (bits >> 15 ? -1 : 1) * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
      }),
    list: (item) => times(read.int(), item),
    bytes: () => take(read.int()),
    pairs: () => Object.fromEntries(read.list(() => [read.string(), read.string()])),
    string() {
      let size = 0;
      for (let shift = 0, byte = 128; byte & 128; shift += 7) {
        byte = read.byte();
        size += (byte & 127) << shift;
      }
      return take(size).toString();
    },
    direction() {
      const [low, high] = read.shorts(2);
      const [x, y] = [low & 0x7fff, high].map((steps) => (2 * steps) / 32767 - 1);
      return [x, y, (low >> 15 ? 1 : -1) * Math.sqrt(Math.max(0, 1 - x * x - y * y))];
    },
  };
  return read;
}

function boundingTree(bytes) {
  const read = cursor(bytes);
  const count = read.int();
  const [origin, , scale] = [read.floats(3), read.floats(3), read.floats(3)];
  const corner = () => read.shorts(3).map((steps, axis) => origin[axis] + steps / scale[axis]);
  const nodes = Array.from({ length: count }, () => ({ items: read.list(read.int), min: corner(), max: corner() }));
  if (read.position() !== bytes.length) throw new Error('The bounding tree has bytes left over.');
  if (nodes.some(({ items }) => items.length > 6)) throw new Error('A node has over six triangles.');
  return nodes;
}

/** For the lists that a plain model leaves empty. */
const nothing = (read) =>
  read.list(() => {
    throw new Error('This reader knows only the empty list here.');
  });

const SECTIONS = {
  Vertices: (read) => read.list(() => read.halves(4)).map(([x, y, z, scale]) => [x * scale, y * scale, z * scale]),
  Normals: (read) => read.list(read.direction),
  Tangents: (read) => read.list(read.direction),
  Binormals: (read) => read.list(read.direction),
  TexCoords0: (read) => read.list(() => read.halves(2)),
  TexCoords1: nothing,
  Dummies: (read) => read.list(() => ({ name: read.string(), matrix: read.floats(16), values: read.pairs() })),
  MeshParts: (read) =>
    read.list(() => ({
      hash: read.int(),
      indices: read.list(read.int),
      material: read.byte() && {
        name: read.string(),
        textures: read.pairs(),
        values: read.pairs(),
        technique: read.string(),
      },
    })),
  ModelBvh: (read) => boundingTree(read.bytes()),
  ModelInfo: (read) => ({ triangles: read.int(), vertices: read.int(), size: read.floats(3) }),
  BoundingBox: (read) => ({ min: read.floats(3), max: read.floats(3) }),
  BoundingSphere: (read) => ({ centre: read.floats(3), radius: read.float() }),
  Animations: (read) => ({ clips: nothing(read), skeleton: nothing(read) }),
  UseChannelTextures: (read) => read.byte(),
  SwapWindingOrder: (read) => read.byte(),
  RescaleFactor: (read) => read.float(),
  PatternScale: (read) => read.float(),
  HavokCollisionGeometry: (read) => read.bytes(),
  Sections: nothing,
  BlendIndices: nothing,
  BlendWeights: nothing,
  Bones: nothing,
  BoneMapping: nothing,
  LODs: nothing,
};

/** Every section by name. It throws unless all are there and together account for every byte. */
export function readMwm(bytes: Buffer) {
  const header = cursor(bytes);
  if (header.string() !== 'Debug') throw new Error('This is not a model.');
  const version = Number(header.list(header.string)[0].match(/^Version:(\d+)$/)[1]);
  if (version < 1157001) throw new Error('Older versions lay out materials differently.');
  const offsets = Object.fromEntries(header.list(() => [header.string(), header.int()]));
  let used = header.position();
  const sections = Object.entries(SECTIONS).map(([name, readSection]) => {
    const read = cursor(bytes, offsets[name]);
    if (read.string() !== name) throw new Error(`The index does not lead to ${name}.`);
    const section = readSection(read);
    used += read.position() - offsets[name];
    return [name, section];
  });
  if (used !== bytes.length) throw new Error('The model has bytes left over.');
  return Object.fromEntries(sections);
}
