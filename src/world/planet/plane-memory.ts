import { SemapError } from '../../api/errors.js';
import type { Face } from '../../api/geometry.js';
import type { ImageFile } from '../../api/planet.js';
import { openScratchFile } from '../../storage/files/scratch-file.js';
import { imageName, readImageHeader } from './image-file.js';
import { FIRST_ID, HEADER, type PlaneSpec, THINNED } from './plane.js';

/** Pixels. Larger faces are kept in scratch files, since six of twice this size would take over a gigabyte. */
const LARGEST_IN_MEMORY = 4096;
const LARGEST = 8192;

type Room = Pick<PlaneSpec, 'memory' | 'descriptor'>;

/** Gives the room for one face's image of one planet. */
export type Allocate = (face: Face, content: PlaneSpec['content'], size: number) => Room & Pick<PlaneSpec, 'id'>;

function makeRoom(content: PlaneSpec['content'], size: number): Room {
  const isHuge = size > LARGEST_IN_MEMORY;
  const memory = new SharedArrayBuffer(HEADER + (isHuge ? THINNED : size) ** 2 * (content === 'height' ? 2 : 1));
  return { memory, descriptor: isHuge ? openScratchFile(memory) : undefined };
}

/**
 * The buffers that images are decoded into. All planets use the same ones, so that ten need no more memory than one.
 * Two planets must therefore not be read at the same time. A buffer keeps its image until another planet needs it.
 */
export class PlaneMemory {
  private readonly rooms = new Map<string, Room>();

  /** `key` is a hash, in hexadecimal digits, of the content of a planet's images. */
  holding(key: string): Allocate {
    const id = FIRST_ID + Number.parseInt(key.slice(0, 7), 16);
    return (face, content, size) => {
      const name = `${face} ${content} ${size}`;
      const room = this.rooms.get(name) ?? makeRoom(content, size);
      this.rooms.set(name, room);
      return { id, ...room };
    };
  }

  clear(): void {
    this.rooms.clear();
  }
}

export function planPlane(file: ImageFile, face: Face, content: PlaneSpec['content'], allocate: Allocate): PlaneSpec {
  const name = imageName(file);
  const { width, height } = readImageHeader(file);
  if (width !== height) throw new SemapError(`${name} is ${width} × ${height} px, but a planet's maps must be square.`);
  if (width > LARGEST) throw new SemapError(`${name} is ${width} px wide; the limit is ${LARGEST} px.`);
  return { file, content, size: width, ...allocate(face, content, width) };
}
