/** The weights of four texels in a row, as polynomials in the fraction t: four coefficients of t³, then of t², t and 1. */
export type Spline = readonly number[];

/** The game's own interpolation. It passes through every texel. */
export const CATMULL_ROM: Spline = [-0.5, 1.5, -1.5, 0.5, 1, -2.5, 2, -0.5, -0.5, 0, 0.5, 0, 0, 1, 0, 0];

/** Passes near the texels. Its slope has no kink at them, so strongly enlarged relief shows no grid. */
export const B_SPLINE: Spline = [-1, 3, -3, 1, 3, -6, 3, 0, -3, 0, 3, 0, 1, 4, 1, 0].map((value) => value / 6);

/** The weight of one of the four texels, for a point that is `t` of the way from the second to the third. */
export const weightOf = (spline: Spline, texel: number, t: number): number =>
  ((spline[texel] * t + spline[4 + texel]) * t + spline[8 + texel]) * t + spline[12 + texel];
