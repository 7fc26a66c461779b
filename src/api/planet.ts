import type { Coordinates, Face, Rect, Vec3 } from './geometry.js';

/** A planet as the save lists it. Radii are metres from the centre. */
export interface PlanetEntity {
  id: string;
  name?: string;
  generator: string;
  centre: Vec3;
  /** The nominal radius. */
  radius: number;
  minRadius: number;
  maxRadius: number;
  seaRadius?: number;
  /** The distance from the centre at which the planet's gravity ends. */
  gravityRadius?: number;
}

/** A PNG or DDS file, on its own or inside an archive. */
export interface ImageFile {
  /** The absolute path of the image or its archive. */
  path: string;
  /** Where in the archive its bytes are. */
  entry?: { name: string; offset: number; length: number; deflated: boolean };
}

export type Range = readonly [min: number, max: number];

/** Gives a material where every bound that it has holds. */
export interface SurfaceRule {
  material: string;
  /** From 0 at `minRadius` to 1 at `maxRadius`. */
  height?: Range;
  /** Degrees from the equator, either way. */
  latitude?: Range;
  /** Degrees north of the equator, with south negative. */
  signedLatitude?: Range;
  /** Degrees, as `locate` gives them. A range may run on past 180. */
  longitude?: Range;
  /** Degrees. */
  slope?: Range;
}

export interface Ore {
  /** The blue value of the material maps. One value may have several ores. */
  value: number;
  /** Such as `Iron_02`. */
  type: string;
  /** Metres from the surface to the top of the deposit. */
  start: number;
  /** The deposit's thickness in metres. */
  depth: number;
}

/** What the planet's definition says of its ground. */
export interface Surface {
  /** By the red value of the material maps, which is 0 where there is no map. The first rule that holds wins. */
  rules: Record<number, SurfaceRule[]>;
  defaultMaterial?: string;
  /** True when the maps give only ores, and the rules for the value 0 hold everywhere. */
  ignoresMaterialMaps?: boolean;
  /** What a mod says of its own materials: their `MaterialTypeName` and `MinedOre`. */
  materials?: Record<string, { type?: string; ore?: string }>;
  ores: Ore[];
}

/** The files that a planet is drawn from. */
export interface PlanetFiles {
  heights: Record<Face, ImageFile>;
  materials: Partial<Record<Face, ImageFile>>;
  surface: Surface;
  /** The file with the winning definition, for `semap check`. */
  definition?: string;
  /** The mod that holds that file, or the maps. */
  mod?: string;
}

/** Figures from an even sample of the whole planet. */
export interface Survey {
  /** 101 elevations in metres: the lowest, each percentile, the highest. */
  elevations: number[];
  /** 101 slopes in degrees, likewise. */
  slopes: number[];
  /** Each surface material's share of the ground, from 0 to 1. */
  materials: Record<string, number>;
}

/** Cells of equal latitude and longitude, row by row from the north pole, each row eastwards from longitude -180. */
export interface Overview {
  width: number;
  height: number;
  /** The elevation at the middle of each cell, in metres. */
  elevations: number[];
  /** The surface material of each cell, as an index into `names`; -1 where there is none. */
  materials: number[];
  names: string[];
}

/** The planet being mapped. Its images are decoded when first needed, a face at a time. */
export interface Planet extends Readonly<PlanetEntity> {
  /** The radius of elevation 0: sea level where there is a sea, else the nominal radius. */
  readonly datum: number;
  /** Changes whenever the planet or its images do. Put it in the key of a `memo` that reads the planet. */
  readonly key: string;
  /** The width of a height map, in texels. */
  readonly faceSize: number;
  readonly surface: Surface;
  /** The elevation of the ground below or above a position, in metres. */
  heightAt(position: Vec3): number;
  /** The ground's true slope, in degrees. */
  slopeAt(position: Vec3): number;
  materialAt(position: Vec3): string | undefined;
  oresAt(position: Vec3): Ore[];
  /**
   * A rectangle of a face that is `faceSize` texels wide, row by row: elevations in metres, or the values that
   * `surface.ores` refers to, with -1 where there is no such map. Heights go on past the face's edges.
   */
  texels(map: 'heights' | 'ores', face: Face, area: Rect): Float32Array;
  /** The latitude, longitude and elevation of a position. */
  locate(position: Vec3): Coordinates & { elevation: number };
  /** The reverse of `locate`. With no elevation, the position is on the ground. */
  positionAt(where: Coordinates & { elevation?: number }): Vec3;
  /** Where one gets by going `metres` along a great circle, on a bearing in degrees clockwise from north. */
  travel(from: Vec3, bearing: number, metres: number): Vec3;
  survey(): Survey;
  /** A coarse map of the whole planet, for drawing it as a small globe. It is cached, so it seldom decodes an image. */
  overview(): Overview;
}
