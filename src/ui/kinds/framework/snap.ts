// Where a node lands when it is placed by hand.
import { leastBy } from '../../../linalg/vector';
import { same } from '../../../scenario/same';
import { evenSample } from '../../../signals/thin';
import { type Vector, vectorOf } from '../../../structure/direction';
import type { Site } from '../../../structure/site';
import { boxAround, jointAt, type Wireframe } from '../../../structure/wireframe';

/** Without the noise that arithmetic leaves in the last figures. */
export const rounded = (value: number): number => +value.toPrecision(12);

/** Steps of the grid in a typical member, at the least. */
const STEPS = 8;
const SAMPLED = 101;

/** In metres: 1, 2 or 5 times a power of ten. */
function gridOf({ joints, members }: Wireframe): number {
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

/** Steps of the grid between a node that the keyboard adds and the one that was selected. */
const STEPS_ASIDE = 4;

/** The first free place above the selected node, or above the whole framework. */
export function placeAbove(wireframe: Wireframe, selected: Site = {}): Vector {
  const { least, sides } = boxAround(wireframe);
  const [x, y, z] = jointAt(wireframe, selected)?.coordinates ?? [
    least[0] + sides[0] / 2,
    least[1],
    least[2] + sides[2],
  ];
  for (let steps = STEPS_ASIDE; ; steps += STEPS_ASIDE) {
    const place = snapped(wireframe, [x, y, z + steps * gridOf(wireframe)]);
    if (!wireframe.joints.some(({ coordinates }) => same(coordinates, place))) return place;
  }
}
