import { angleBetween, combine, unit, type Vec3 } from 'semap/plugin';
import {
  BufferAttribute,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  Mesh,
  type ShaderMaterial,
  Sphere,
} from 'three';
import { blankCanvas } from '../ground/sample-chart.js';
import { directionOf } from '../model/location.js';
import { FAINT } from '../model/selection.js';
import type { Planet } from '../model/site.js';
import type { ShownLine } from './shown-features.js';

/** Routes are cut into steps of one texel, so that they follow the ground, unless that would make more than this many. */
const MOST_STEPS = 60_000;
/** The faint line on the ground under a flight, which shows how high the flight is. */
const SHADOW = { color: [0, 0, 0, 0.22], pen: [1.5, 0, 0] };

const colors = new Map<string, number[]>();

/** Red, green, blue and alpha from 0 to 1, for any CSS colour. */
function parseColor(color: string): number[] {
  if (!colors.has(color)) {
    const context = blankCanvas(1, 1);
    context.fillStyle = color;
    context.fillRect(0, 0, 1, 1);
    colors.set(
      color,
      [...context.getImageData(0, 0, 1, 1).data].map((value) => value / 255),
    );
  }
  return colors.get(color) as number[];
}

const SIZES = { from: 3, to: 3, timing: 3, lengths: 2, tint: 4, pen: 3, elevations: 2 };

type Steps = Record<keyof typeof SIZES, number[]>;

const directionsOf = (points: number[]): Vec3[] =>
  Array.from({ length: points.length / 2 }, (_, i) => directionOf([points[2 * i], points[2 * i + 1]]));

/** Adds a line's steps, none longer than `longest` radians. On the ground, `elevations` is -Infinity. */
function addSteps(
  steps: Steps,
  { feature, part, pen, isFaint }: ShownLine,
  directions: Vec3[],
  datum: number,
  longest: number,
): void {
  const { times, flights, elevations, seconds = 0 } = feature;
  const [red, green, blue, alpha] = parseColor(pen.stroke as string);
  const width = pen.width ?? 1;
  const [dash = 0, gap = dash] = pen.dash ?? [];
  const own = {
    color: [red, green, blue, alpha * (pen.opacity ?? 1) * (isFaint ? FAINT : 1)],
    // The flat map's dashes have round ends, which lengthen them.
    pen: [width, dash + Math.min(width, gap / 2), dash + gap],
  };
  let along = 0;
  for (let i = 0; i + 1 < directions.length; i++) {
    const angle = angleBetween(directions[i], directions[i + 1]);
    const count = Math.ceil(angle / longest) || 1;
    const isFlying = elevations && flights?.some(([first, last]) => i >= first && i < last);
    const between = (values: number[], k: number): number => values[i] + ((values[i + 1] - values[i]) * k) / count;
    const pointAt = (k: number): Vec3 => unit(combine(directions[i], count - k, directions[i + 1], k));
    for (let k = 0; k < count; k++) {
      const length = Math.hypot(angle * datum, isFlying ? elevations[i + 1] - elevations[i] : 0) / count;
      for (const style of isFlying && !feature.under && !isFaint ? [SHADOW, own] : [own]) {
        const isInAir = isFlying && style === own;
        steps.from.push(...pointAt(k));
        steps.to.push(...pointAt(k + 1));
        steps.timing.push(part, times ? between(times, k) : seconds, times ? between(times, k + 1) : seconds);
        steps.lengths.push(along, along + length);
        steps.tint.push(...style.color);
        steps.pen.push(...style.pen);
        steps.elevations.push(
          isInAir ? between(elevations, k) : -Infinity,
          isInAir ? between(elevations, k + 1) : -Infinity,
        );
      }
      along += length;
    }
  }
}

/** All the lines on and above one planet, as one mesh. */
export class Lines {
  readonly mesh: Mesh;
  private readonly geometry = new InstancedBufferGeometry();
  private readonly ownHeights: Float32Array;

  constructor(
    private readonly planet: Planet,
    lines: readonly ShownLine[],
    material: ShaderMaterial,
  ) {
    const steps: Steps = { from: [], to: [], timing: [], lengths: [], tint: [], pen: [], elevations: [] };
    const stroked = lines.filter(({ pen }) => pen.stroke && pen.width !== 0);
    const directions = stroked.map(({ feature }) => directionsOf(feature.points));
    let total = 0;
    for (const [i, own] of directions.entries())
      for (let k = 1; stroked[i].feature.times && k < own.length; k++) total += angleBetween(own[k - 1], own[k]);
    const longest = Math.max(1 / planet.faceSize, total / MOST_STEPS);
    for (const [i, line] of stroked.entries())
      addSteps(steps, line, directions[i], planet.datum, line.feature.times ? longest : Infinity);

    const { geometry } = this;
    geometry.setAttribute('position', new BufferAttribute(new Float32Array([0, -1, 0, 1, -1, 0, 0, 1, 0, 1, 1, 0]), 3));
    geometry.setIndex([0, 1, 2, 2, 1, 3]);
    for (const [name, size] of Object.entries(SIZES))
      geometry.setAttribute(name, new InstancedBufferAttribute(new Float32Array(steps[name as keyof Steps]), size));
    geometry.instanceCount = steps.timing.length / 3;
    geometry.boundingSphere = new Sphere();
    this.ownHeights = new Float32Array(steps.elevations);
    this.mesh = Object.assign(new Mesh(geometry, material), { frustumCulled: false, renderOrder: 1 });
    this.layOnGround();
  }

  /** Lays the lines on the best heights that are loaded. */
  layOnGround(): void {
    const { from, to, elevations } = this.geometry.attributes;
    const { heights } = this.planet;
    for (let i = 0; i < this.ownHeights.length; i++) {
      const ends = (i & 1 ? to : from).array;
      const at = 3 * (i >> 1);
      elevations.array[i] = Math.max(this.ownHeights[i], heights.elevation(ends[at], ends[at + 1], ends[at + 2]) || 0);
    }
    elevations.needsUpdate = true;
  }

  dispose(): void {
    this.mesh.removeFromParent();
    this.geometry.dispose();
  }
}
