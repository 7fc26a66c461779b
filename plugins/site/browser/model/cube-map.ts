import { FacePoint } from 'semap/plugin';
import { chunkName, FACES } from '../../common/height-grid.js';

interface Slot<Samples> {
  name: string;
  /** False for a chunk that is not published, is hidden by the spoiler guard, or failed to load. */
  isOffered: boolean;
  samples?: Samples;
  loading?: Promise<void>;
}

interface Level<Samples> {
  size: number;
  cells: number;
  across: number;
  slots: Slot<Samples>[];
}

/** Values on the six faces of a planet, published at several sizes, in square chunks that are loaded when needed. */
export class CubeMap<Samples> {
  /** Rises whenever a lookup may give another answer than before. */
  version = 0;
  /** Where the last `find` ended: the place in its chunk in cells, and the size of that chunk's faces. */
  u = 0.5;
  v = 0.5;
  size = 0;
  private readonly levels: Level<Samples>[];
  private readonly point = new FacePoint();
  private missing?: Set<Slot<Samples>>;

  constructor(
    sizes: readonly number[],
    private readonly side: number,
    cellsOf: (size: number) => number,
    private readonly read: (name: string) => Promise<Samples>,
  ) {
    this.levels = [...new Set(sizes)]
      .sort((a, b) => b - a)
      .map((size) => {
        const cells = cellsOf(size);
        const across = Math.ceil(cells / side);
        const slots = FACES.flatMap((face) =>
          Array.from({ length: across * across }, (_, i) => ({
            name: chunkName({ size, face, column: i % across, row: Math.floor(i / across) }),
            isOffered: true,
          })),
        );
        return { size, cells, across, slots };
      });
  }

  /** Of the chunks of the largest size, only these are used from now on. */
  offerOnly(names: ReadonlySet<string>): void {
    for (const slot of this.levels[0].slots) slot.isOffered = names.has(slot.name);
    this.version++;
  }

  /** The smallest size that has so many samples along a face, or else the largest. */
  sizeFor(samples: number): number {
    return (this.levels.filter(({ size }) => size >= samples).at(-1) ?? this.levels[0]).size;
  }

  /** The largest size that is offered in a direction. */
  bestSize(x: number, y: number, z: number): number {
    this.point.aim(x, y, z);
    return this.levels.find((level) => this.slotIn(level).isOffered)?.size ?? 0;
  }

  /** The most detailed chunk that is loaded in a direction, up to a size. */
  find(x: number, y: number, z: number, size: number): Samples | undefined {
    this.point.aim(x, y, z);
    for (const level of this.levels) {
      if (level.size > size) continue;
      const slot = this.slotIn(level);
      if (!slot.isOffered) continue;
      if (slot.samples) return slot.samples;
      if (this.missing) return void this.missing.add(slot);
    }
    return undefined;
  }

  /** Runs `compute`, loads the chunks that it missed, and runs it again until it misses none. */
  async whenLoaded<T>(compute: () => T): Promise<T> {
    for (;;) {
      const missing = new Set<Slot<Samples>>();
      this.missing = missing;
      let result: T;
      try {
        result = compute();
      } finally {
        this.missing = undefined;
      }
      if (missing.size === 0) return result;
      await Promise.all([...missing].map((slot) => this.load(slot)));
    }
  }

  private slotIn({ size, cells, across, slots }: Level<Samples>): Slot<Samples> {
    const { face, a, b } = this.point;
    const u = ((a + 1) / 2) * cells;
    const v = ((b + 1) / 2) * cells;
    const column = Math.min(across - 1, (u / this.side) | 0);
    const row = Math.min(across - 1, (v / this.side) | 0);
    this.u = u - column * this.side;
    this.v = v - row * this.side;
    this.size = size;
    return slots[(face * across + row) * across + column];
  }

  private load(slot: Slot<Samples>): Promise<void> {
    slot.loading ??= this.read(slot.name).then(
      (samples) => {
        slot.samples = samples;
        this.version++;
      },
      () => {
        slot.isOffered = false;
        slot.loading = undefined;
      },
    );
    return slot.loading;
  }
}
