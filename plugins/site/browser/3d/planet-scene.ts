import { dot, length, subtract } from 'semap/plugin';
import { Mesh, Scene, SphereGeometry } from 'three';
import { contourStyle } from '../ground/contour-picture.js';
import { CONTOURS, keyOf, type Selection, TERRAIN, terrainKeyOf } from '../model/selection.js';
import type { Planet, Site } from '../model/site.js';
import type { Display } from '../view.js';
import { clamp, type Eye } from './eye.js';
import { Lines } from './lines.js';
import { groundMaterial, lineMaterial, SKY_RADIUS, skyMaterial, type Uniforms } from './materials.js';
import { type ShownPin, shownFeatures } from './shown-features.js';
import { Surface } from './surface.js';
import { type GroundLook, Terrain } from './terrain.js';

/** Metres of radius. The save does not say which planets have air, and the game's moons, which are smaller, have little. */
const LEAST_WITH_AIR = 15_000;
/** Milliseconds. While heights are loading, the lines are laid on them no more often than this. */
const LAYING_DELAY = 600;
/** A planet with a smaller radius in pixels is shown without its lines. */
const LEAST_WITH_LINES = 30;

/** Everything that WebGL draws of one planet, around the planet's centre. */
export class PlanetScene {
  readonly scene = new Scene();
  readonly terrain: Terrain;
  surface: Surface;
  pins: ShownPin[] = [];
  /** The distances from the eye between which it is drawn. */
  near = 1;
  far = 2;
  private readonly uniforms: Uniforms = {};
  private readonly lineMaterial = lineMaterial(this.uniforms);
  private lines?: Lines;
  private look: GroundLook = { key: '', hidden: [], polygons: [] };
  private selectionKey?: string;
  private laid = { version: -1, time: 0 };

  constructor(
    private readonly site: Site,
    readonly planet: Planet,
    onLoaded: () => void,
  ) {
    const { datum, lowest, highest, hasSea } = planet;
    this.surface = new Surface(planet, 1);
    this.set({ datum, lowest, highest, air: hasSea || datum >= LEAST_WITH_AIR ? 1 : 0.15, picture: null });
    // three.js lists a shader's uniforms once, so those of the contours must exist even while they are off.
    this.set({
      crowding: 1,
      contourFloor: 0,
      lowInk: [0, 0, 0],
      highInk: [0, 0, 0],
      plainPen: [0, 0],
      indexPen: [0, 0],
    });
    this.terrain = new Terrain(planet, groundMaterial(this.uniforms), onLoaded);
    const sky = Object.assign(new Mesh(new SphereGeometry(1, 24, 16), skyMaterial(this.uniforms)), {
      frustumCulled: false,
    });
    this.scene.add(this.terrain.group, sky);
    this.scene.matrixWorldAutoUpdate = false;
  }

  setRelief(relief: number): Surface {
    if (relief !== this.surface.relief) this.surface = new Surface(this.planet, relief);
    return this.surface;
  }

  /** Gets ready to be drawn for an eye. */
  update(eye: Eye, { selection }: Display, pixelRatio: number): void {
    const { planet, surface } = this;
    const { datum, heights } = planet;
    if (keyOf(selection) !== this.selectionKey) this.select(selection);
    this.terrain.update(eye, surface, this.look);
    const isDue = !this.terrain.isLoading || performance.now() - this.laid.time > LAYING_DELAY;
    if (heights.version !== this.laid.version && isDue) {
      this.lines?.layOnGround();
      this.laid = { version: heights.version, time: performance.now() };
    }

    const from = subtract(eye.position, planet.centre);
    const radius = length(from);
    const clearance = Math.max(10, radius - surface.groundRadius(...from));
    this.near = clearance / 20;
    this.far = radius + Math.max(1.05 * SKY_RADIUS * datum, 3 * surface.outerRadius);
    if (this.lines) this.lines.mesh.visible = (datum * eye.focal) / radius > LEAST_WITH_LINES;
    // The distance to the ground in the middle of the view, if the ground were flat.
    const downwards = Math.max(0.35, -dot(from, eye.forward) / radius);
    const metresPerPixel = clearance / (radius > 2 * datum ? 1 : downwards) / eye.focal;
    this.set({
      relief: surface.relief,
      seaLevel: surface.seaLevel,
      nearness: clamp(1.15 - clearance / (0.7 * datum), 0, 1),
      near: this.near,
      pixelRatio,
      screen: [eye.size.width, eye.size.height],
      moment: selection.moment ? [selection.moment.part, selection.moment.seconds] : [1e9, 0],
      // In steps, so that dashes do not crawl during a zoom.
      metresPerPixel: 2 ** (Math.round(2 * Math.log2(metresPerPixel)) / 2),
    });
    this.setContours(selection, metresPerPixel);
  }

  private select(selection: Selection): void {
    const { lines, pins } = shownFeatures(this.site, this.planet, selection);
    const polygons = lines.filter(({ feature, pen }) => feature.kind === 'polygon' && pen.fill);
    const { hidden } = selection;
    const terrainKey = terrainKeyOf({ ...selection, hidden: hidden.filter((name) => name !== CONTOURS) });
    const filled = polygons.map(({ feature, part }) => feature.id ?? [part, feature.layer]);
    this.look = { key: `${terrainKey} ${hidden.includes(TERRAIN)} ${filled}`, hidden, polygons };
    this.selectionKey = keyOf(selection);
    this.pins = pins;
    this.lines?.dispose();
    this.lines = new Lines(this.planet, lines, this.lineMaterial);
    this.scene.add(this.lines.mesh);
  }

  private setContours({ hidden }: Selection, metresPerPixel: number): void {
    const { planet } = this;
    const { contours, datum, lowest, highest } = planet;
    const style = contours && contourStyle(planet, contours, (2 * Math.PI * datum) / metresPerPixel);
    if (!style || hidden.includes(CONTOURS) || hidden.includes(TERRAIN)) {
      this.set({ interval: 0 });
      return;
    }
    const [lowInk, highInk] = [lowest, highest].map((elevation) => style.inkAt(elevation).map((value) => value / 255));
    const [plainPen, indexPen] = [style.plain, style.index].map(({ width, opacity }) => [width, opacity]);
    const { interval, crowding } = style;
    this.set({ interval, crowding, contourFloor: Math.max(-1e9, style.floor), lowInk, highInk, plainPen, indexPen });
  }

  private set(values: Record<string, unknown>): void {
    for (const [name, value] of Object.entries(values)) {
      this.uniforms[name] ??= { value };
      this.uniforms[name].value = value;
    }
  }
}
