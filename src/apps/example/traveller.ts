import type { Vec3 } from '../../api/geometry.js';
import { findWay } from './easiest-way.js';
import { directionAt, type Globe, normalise, positionOn } from './globe.js';
import { seededRandom } from './random.js';
import type { Spot } from './story.js';
import type { Terrain } from './terrain.js';

/** A planet with its ground. */
export interface Land {
  globe: Globe;
  terrain: Terrain;
}

/** Metres a second. */
const SPEEDS = { walk: 4, drive: 19, fly: 60, space: 100 };
/** Metres above the ground, half way through a flight. */
const CRUISING_HEIGHT = 450;
/** Metres from a base's middle to the edge of its yard. */
const YARD = 45;

const distance = (a: Vec3, b: Vec3): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

const between = (a: Vec3, b: Vec3, share: number): Vec3 => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
  a[2] + (b[2] - a[2]) * share,
];

export function onGround({ globe, terrain }: Land, direction: Vec3, above = 1): Vec3 {
  return positionOn(globe, direction, Math.max(0, terrain.grid.sample(terrain.heights, direction)) + above);
}

/** Plays one player's part in a sitting, and writes down a row a second as the mod does. */
export class Traveller {
  /** Each row's second of the sitting, and its cells after the time. */
  readonly rows: { second: number; cells: string }[] = [];
  position: Vec3;
  private mode = 'walk';
  private readonly random: () => number;

  constructor(
    private readonly name: string,
    private land: Land,
    at: Spot,
    private second = 0,
  ) {
    this.random = seededRandom(name.length);
    this.position = onGround(land, directionAt(...at));
    this.record();
  }

  /** Goes by the easiest way over land. */
  go(mode: 'walk' | 'drive', to: Spot): this {
    const goal = directionAt(...to);
    const way = [...findWay(this.land.terrain, this.direction, goal).slice(1, -1), goal];
    return this.follow(
      way.map((direction) => onGround(this.land, direction)),
      mode,
    );
  }

  /** Flies in an arc that bows to the north. */
  fly(to: Spot): this {
    const [from, goal] = [this.direction, directionAt(...to)];
    const way = Array.from({ length: 60 }, (_, index) => {
      const share = (index + 1) / 60;
      const bow = 4 * share * (1 - share);
      const [x, y, z] = between(from, goal, share);
      return onGround(this.land, normalise(x, y - 0.02 * bow, z), 1 + CRUISING_HEIGHT * bow);
    });
    return this.follow(way, 'fly');
  }

  /** Climbs straight up, crosses to another planet and comes straight down. */
  flyTo(land: Land, at: Spot): this {
    const goal = directionAt(...at);
    const ends = [this.position, onGround(this.land, this.direction, 50_000), onGround(land, goal, 25_000)];
    const way = Array.from({ length: 200 }, (_, index) => {
      // A Bezier curve, by de Casteljau's steps.
      let points = [...ends, onGround(land, goal)];
      while (points.length > 1) points = points.slice(1).map((next, i) => between(points[i], next, (index + 1) / 200));
      return points[0];
    });
    this.land = land;
    return this.follow(way, 'fly', SPEEDS.space);
  }

  /** Walks to and fro in the yard around the present spot. */
  potter(minutes: number): this {
    const [middle, home] = [this.direction, this.position];
    const aside = (axis: number): number => middle[axis] + ((this.random() * 2 - 1) * YARD) / this.land.globe.radius;
    for (const end = this.second + minutes * 60; this.second < end; ) {
      this.follow([onGround(this.land, normalise(aside(0), aside(1), aside(2)))], 'walk');
    }
    return this.follow([home], 'walk');
  }

  note(text: string): this {
    this.second++;
    return this.record(text);
  }

  dieAndRespawn(at: Spot): this {
    [this.mode, this.second] = ['dead', this.second + 1];
    this.record();
    [this.mode, this.second] = ['walk', this.second + 20];
    this.position = onGround(this.land, directionAt(...at));
    return this.record();
  }

  private get direction(): Vec3 {
    const { centre } = this.land.globe;
    return normalise(this.position[0] - centre[0], this.position[1] - centre[1], this.position[2] - centre[2]);
  }

  private follow(way: readonly Vec3[], mode: 'walk' | 'drive' | 'fly', speed = SPEEDS[mode]): this {
    this.mode = mode;
    let left = speed;
    for (const next of way) {
      for (let metres = distance(this.position, next); metres > left; metres -= left, left = speed) {
        this.position = between(this.position, next, left / metres);
        this.second++;
        this.record();
      }
      left -= distance(this.position, next);
      this.position = next;
    }
    this.second++;
    return this.record();
  }

  private record(note = ''): this {
    const cells = [this.name, ...this.position.map((value) => value.toFixed(1)), this.mode, note].join();
    this.rows.push({ second: this.second, cells });
    return this;
  }
}
