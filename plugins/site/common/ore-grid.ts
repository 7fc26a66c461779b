/** Texels along the side of one file of an ore map. */
export const ORE_CHUNK = 512;

/** The sizes of a face at which ore is published: one file a face for wide views, and the game's own texels. */
export const oreSizes = (faceSize: number): number[] => [...new Set([Math.min(ORE_CHUNK, faceSize), faceSize])];
