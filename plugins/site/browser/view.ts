// What the flat map, the globe and the system have in common, so that the controls work the same with each.
import type { Point, Vec3 } from 'semap/plugin';
import { CHARTS, type Chart, ENTER_POLAR, poleOf, TILE } from '../common/charts.js';
import type { Spot } from '../common/data.js';
import type { Location, Target } from './model/location.js';
import type { Selection } from './model/selection.js';
import type { Planet } from './model/site.js';

/** Where on a planet the viewer looks. The flat map and the globe share it. */
export interface Camera {
  chart: Chart;
  at: Spot;
  /** At 0 the chart is one tile wide. */
  zoom: number;
  /** On the globe: the bearing that points up the screen, and degrees from looking straight down. */
  turn?: number;
  tilt?: number;
}

/** Where in the system the viewer looks, and from how many metres away. */
export interface Orbit {
  target: Vec3;
  distance: number;
  turn: number;
  tilt: number;
}

/** A ring that marks where something is now. */
export interface Highlight {
  location: Location;
  color: string;
}

/** All that a view is asked to show. */
export interface Display {
  selection: Selection;
  relief: number;
  highlights: readonly Highlight[];
  pasted: readonly Target[];
  /** The measuring tool's points, and its line through them. */
  measured: { points: readonly Location[]; line: readonly Location[] };
}

/** Points are pixels from the view's top left corner. */
export interface ViewListener {
  moved(): void;
  click(point: Point): void;
  hover(point: Point | undefined): void;
  /** The system view has flown to a planet, and sees it as this camera does. */
  arrive(planet: Planet, camera: Camera): void;
}

export interface View {
  /** The system view has an orbit, and the others a camera. */
  readonly camera?: Camera;
  readonly orbit?: Orbit;
  /** In the middle of the view. */
  readonly metresPerPixel: number;
  show(display: Display): void;
  /** Goes to a camera on a planet, or in the system view to an orbit. With neither, it fits the route. */
  look(camera: Camera | undefined, orbit: Orbit | undefined, planet: Planet | undefined): void;
  fit(): void;
  /** Goes close to a location, at once. */
  goTo(location: Location): void;
  /** Keeps the player in view. While the journey plays, `ahead` is where they will soon be. */
  follow(player: Location, ahead?: Location): void;
  zoomBy(steps: number): void;
  /** The 3D views can turn north up, and tilt. */
  faceNorth?(): void;
  toggleTilt?(): void;
  /** Nothing for a location that is hidden or not on this view. */
  toScreen(location: Location): Point | undefined;
  /** The label, marker, place or route under a point. */
  targetAt(point: Point): Target | undefined;
  groundAt(point: Point): Location | undefined;
  /** The system view flies to the planet or far point that is shown at a point, and gives true if there is one. */
  flyTo?(point: Point): boolean;
  flyToPlanet?(planet: Planet): void;
  remove(): void;
}

export const prefersStill = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

export const metresPerPixelOf = ({ chart, at, zoom }: Camera, radius: number): number =>
  (2 * Math.PI * radius) / (TILE * 2 ** zoom) / chart.stretch(at[0]);

/** The camera that shows a spot at a scale. */
export function cameraAt(at: Spot, metresPerPixel: number, radius: number): Camera {
  const chart = Math.abs(at[0]) > ENTER_POLAR ? poleOf(at[0]) : CHARTS.world;
  return { chart, at, zoom: Math.max(0, Math.log2(metresPerPixelOf({ chart, at, zoom: 0 }, radius) / metresPerPixel)) };
}
