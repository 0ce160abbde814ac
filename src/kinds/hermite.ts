// Hermite's cubics, which bend an element of length 1: for the deflection and the slope at its
// start, and then at its end.

/** 0 for the deflection, 1 for the tilt, 2 for the curvature, and 3 for its slope. */
export type Derivative = 0 | 1 | 2 | 3;

export function hermiteCubics(s: number, order: Derivative): number[] {
  return [
    [1 - 3 * s ** 2 + 2 * s ** 3, s * (1 - s) ** 2, 3 * s ** 2 - 2 * s ** 3, s ** 2 * (s - 1)],
    [6 * s * (s - 1), (1 - s) * (1 - 3 * s), 6 * s * (1 - s), s * (3 * s - 2)],
    [12 * s - 6, 6 * s - 4, 6 - 12 * s, 6 * s - 2],
    [12, 6, -12, 6],
  ][order];
}

/** For an EI of 1. */
// prettier-ignore
export const HERMITE_STIFFNESS = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]];

/** For a mass of 420. */
// prettier-ignore
export const HERMITE_MASS = [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]];

/** Gauss's four points on [0, 1], with their weights. They are exact for the square of a cubic. */
export const GAUSS = [-1, 1].flatMap((side) =>
  [-1, 1].map((outer) => ({
    at: (1 + side * Math.sqrt((3 + outer * 2 * Math.sqrt(6 / 5)) / 7)) / 2,
    weight: (18 - outer * Math.sqrt(30)) / 72,
  })),
);
