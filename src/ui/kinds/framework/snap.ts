// Where a node lands when it is placed by hand.
import { leastBy } from '../../../linalg/vector';
import { evenSample } from '../../../signals/thin';
import { type Vector, vectorOf } from '../../../structure/direction';
import type { Wireframe } from '../../../structure/wireframe';

/** Without the noise that arithmetic leaves in the last figures. */
export const rounded = (value: number): number => +value.toPrecision(12);

/** Steps of the grid in a typical member, at the least. */
const STEPS = 8;
const SAMPLED = 101;

/** In metres: 1, 2 or 5 times a power of ten. */
export function gridOf({ joints, members }: Wireframe): number {
  const lengths = evenSample(members, SAMPLED)
    .map(({ from, to }) =>
      Math.hypot(
        ...joints[from].coordinates.map((value, axis) => value - joints[to].coordinates[axis]),
      ),
    )
    .sort((a, b) => a - b);
  const most = lengths[lengths.length >> 1] / STEPS;
  const decade = 10 ** Math.floor(Math.log10(most));
  return rounded(decade * ([5, 2].find((size) => size * decade <= most) ?? 1));
}

/** Along each axis, it comes into line with a node that is within half a step, or else onto the grid. */
export function snapped(wireframe: Wireframe, point: Vector): Vector {
  const grid = gridOf(wireframe);
  return vectorOf((axis) => {
    const off = (value: number): number => Math.abs(value - point[axis]);
    const inLine = leastBy(wireframe.joints, ({ coordinates }) => off(coordinates[axis]))
      .coordinates[axis];
    return off(inLine) <= grid / 2 ? inLine : rounded(grid * Math.round(point[axis] / grid));
  });
}
