// Directions in space, with z up.

export const AXES = ['x', 'y', 'z'] as const;
export type Axis = (typeof AXES)[number];
export type Vector = [x: number, y: number, z: number];

export const SIGNED_AXES = [...AXES, '-x', '-y', '-z'] as const;
/** A vector may have any length but zero. */
export type Direction = (typeof SIGNED_AXES)[number] | Vector;

export const vectorOf = (entry: (axis: number) => number): Vector => [entry(0), entry(1), entry(2)];

export const difference = (a: Vector, b: Vector): Vector => vectorOf((i) => a[i] - b[i]);
export const separation = (a: Vector, b: Vector): number => Math.hypot(...difference(a, b));

export const cross = (a: Vector, b: Vector): Vector =>
  vectorOf((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);

export function unitVector(direction: Direction): Vector {
  if (typeof direction === 'string')
    return vectorOf((i) => (direction.endsWith(AXES[i]) ? (direction[0] === '-' ? -1 : 1) : 0));
  const length = Math.hypot(...direction);
  return vectorOf((i) => direction[i] / length);
}

/** The axes that a direction has a part along, each with that part. */
export const axisShares = (direction: Direction): [Axis, number][] =>
  unitVector(direction).flatMap((share, i) => (share === 0 ? [] : [[AXES[i], share]]));

/** As `-z` or `(0.6,0,0.8)`, however it was written. Noise is seeded from it, so it must never change. */
export function directionKey(direction: Direction): string {
  if (typeof direction === 'string') return direction;
  const [[axis, share], another] = axisShares(direction);
  if (!another) return share < 0 ? `-${axis}` : axis;
  return `(${unitVector(direction).map((part) => +part.toPrecision(4))})`;
}

/** The sine of an angle that is rounding alone. */
export const PARALLEL = 1e-9;

export const areParallel = (a: Direction, b: Direction): boolean =>
  Math.hypot(...cross(unitVector(a), unitVector(b))) < PARALLEL;
