import { length, subtract } from 'semap/plugin';
import {
  BufferAttribute,
  BufferGeometry,
  Matrix4,
  PerspectiveCamera,
  Points,
  type Quaternion,
  Scene,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { Planet, Site } from '../model/site.js';
import type { Display } from '../view.js';
import type { Eye } from './eye.js';
import { SKY_RADIUS, starMaterial } from './materials.js';
import { PlanetScene } from './planet-scene.js';

const STARS = 2500;
/** A planet whose radius is fewer pixels than this is left to be drawn as a dot. */
export const LEAST_RADIUS = 3;

function stars(): Scene {
  let seed = 1;
  const random = (): number => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const positions = Array.from({ length: STARS }, () => {
    // The length of a star's position is its brightness.
    const [z, around, light] = [2 * random() - 1, 2 * Math.PI * random(), 0.2 + 0.7 * random() ** 4];
    const ring = Math.sqrt(1 - z * z);
    return [ring * Math.cos(around), ring * Math.sin(around), z].map((value) => value * light);
  });
  const geometry = new BufferGeometry().setAttribute(
    'position',
    new BufferAttribute(new Float32Array(positions.flat()), 3),
  );
  return new Scene().add(Object.assign(new Points(geometry, starMaterial()), { frustumCulled: false }));
}

/** Sets a rotation to the way in which an eye is turned. */
export function turnedAs({ right, up, forward }: Eye, rotation: Quaternion): Quaternion {
  const back = new Vector3(...forward).negate();
  return rotation.setFromRotationMatrix(new Matrix4().makeBasis(new Vector3(...right), new Vector3(...up), back));
}

/** Draws the planets with WebGL. Both 3D views share it, so nothing is loaded twice. */
export class Renderer {
  readonly canvas: HTMLCanvasElement;
  /** Called when more has loaded, so that a new frame would look different. */
  onLoaded: () => void = () => {};
  private readonly gl: WebGLRenderer;
  private readonly camera = new PerspectiveCamera();
  private readonly stars = stars();
  private readonly scenes = new Map<Planet, PlanetScene>();

  constructor(
    private readonly site: Site,
    context: WebGL2RenderingContext,
  ) {
    this.canvas = context.canvas as HTMLCanvasElement;
    this.gl = Object.assign(new WebGLRenderer({ canvas: this.canvas, context }), { autoClear: false });
    this.gl.setClearColor('#05080d');
    this.canvas.addEventListener('webglcontextrestored', () => this.onLoaded());
  }

  get isLoading(): boolean {
    return [...this.scenes.values()].some(({ terrain }) => terrain.isLoading);
  }

  sceneOf(planet: Planet): PlanetScene {
    const scene = this.scenes.get(planet) ?? new PlanetScene(this.site, planet, () => this.onLoaded());
    this.scenes.set(planet, scene);
    return scene;
  }

  stopLoading(): void {
    for (const { terrain } of this.scenes.values()) terrain.stopBuilding();
  }

  /** Each planet is drawn around its own centre and with its own depth range, the farthest first. */
  draw(eye: Eye, planets: readonly Planet[], display: Display, pixelRatio: number): void {
    const { gl, camera, canvas } = this;
    const { width, height } = eye.size;
    if (canvas.width !== Math.floor(width * pixelRatio) || canvas.height !== Math.floor(height * pixelRatio))
      gl.setDrawingBufferSize(width, height, pixelRatio);
    camera.fov = (360 / Math.PI) * Math.atan(height / 2 / eye.focal);
    camera.aspect = width / height;
    turnedAs(eye, camera.quaternion);
    camera.updateProjectionMatrix();
    gl.clear();
    gl.render(this.stars, camera);
    this.stopLoading();
    const distanceTo = ({ centre }: Planet): number => length(subtract(centre, eye.position));
    for (const planet of [...planets].sort((a, b) => distanceTo(b) - b.datum - (distanceTo(a) - a.datum))) {
      const { centre, datum } = planet;
      if ((datum * eye.focal) / distanceTo(planet) < LEAST_RADIUS || !eye.seesSphere(centre, SKY_RADIUS * datum))
        continue;
      const scene = this.sceneOf(planet);
      scene.update(eye, display, pixelRatio);
      if (!scene.terrain.isWhole) continue;
      camera.position.set(...subtract(eye.position, centre));
      Object.assign(camera, { near: scene.near, far: scene.far }).updateProjectionMatrix();
      gl.clearDepth();
      gl.render(scene.scene, camera);
    }
  }
}
