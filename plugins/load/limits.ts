/** Sizes are bytes, once unpacked. docs/limits.md lists them. */
export const LIMITS = {
  sector: 4e9,
  checkpoint: 500e6,
  points: 1_000_000,
  /** Any .sbc file of a mod or the game, such as a prefab. */
  dataFile: 1e9,
  /** A .sbc file that defines planets or voxel materials. */
  definitionFile: 20e6,
};
