// A steel frame in space. Its columns have letters, and their feet are A0, B0 and so on. With one
// side braced, or one corner heavier, it twists as it sways.
import { z } from 'zod';
import { modeCount, nonNegative, positive } from '../../../fields';
import { range } from '../../../linalg/vector';
import { JOINT_FREEDOMS } from '../../../structure/wireframe';
import { kindOfFramework } from '../kind';
import type { FrameworkSpec, MemberSpec, NodeSpec } from '../schema';
import { lettersOf, membersBetween, STEEL } from './parts';

const bays = z.int().min(1).max(8).default(1);

const schema = z.strictObject({
  kind: z.literal('building-frame'),
  storeys: z.int().min(1).max(40).default(3),
  storeyHeight: positive.default(3.2),
  /** Along x, and along y. */
  baysWide: bays,
  baysDeep: bays,
  bayWidth: positive.default(6),
  bayDepth: positive.default(4),
  /** At each node above the ground, and what the far corner has beside that, in kg. */
  nodeMass: nonNegative.default(5000),
  cornerMass: nonNegative.default(4000),
  /** Whether the side at x = 0 has a diagonal in each bay. */
  braced: z.boolean().default(true),
  modes: modeCount.optional(),
});

// prettier-ignore
const SECTIONS = {
  column: { ...STEEL, area: 0.0118, inertia: 1.49e-4, weakInertia: 5.1e-5, torsion: 1.24e-6, fibre: 0.13, weakFibre: 0.13 },
  girder: { ...STEEL, area: 0.0073, inertia: 1.63e-4, weakInertia: 1.04e-5, torsion: 3.7e-7, fibre: 0.18, weakFibre: 0.085 },
  brace: { ...STEEL, area: 0.0006 },
};

/** Bays along x and y, and storeys. */
type Cell = [i: number, j: number, k: number];

function buildingFrame(spec: z.output<typeof schema>): FrameworkSpec {
  const { storeys, baysWide, baysDeep, nodeMass, cornerMass, braced, modes } = spec;
  const sizes = [spec.bayWidth, spec.bayDepth, spec.storeyHeight];
  // The letters run back and forth across the plan, so those of one bay go round it.
  const plan = range(baysDeep + 1).flatMap((j) =>
    range(baysWide + 1).map((i) => [j % 2 ? baysWide - i : i, j]),
  );
  const cells = range(storeys + 1).flatMap((k) => plan.map(([i, j]): Cell => [i, j, k]));
  const names = new Map(cells.map((cell, n) => [`${cell}`, lettersOf(n % plan.length) + cell[2]]));
  const nodes = cells.map((cell): NodeSpec => {
    const [x, y, z] = cell.map((count, axis) => +(count * sizes[axis]).toPrecision(12));
    const mass = nodeMass + (cell[0] === baysWide && cell[1] === baysDeep ? cornerMass : 0);
    return {
      name: names.get(`${cell}`) ?? '',
      x,
      y,
      z,
      ...(z > 0 ? { mass } : { fixed: [...JOINT_FREEDOMS] }),
    };
  });
  /** From each cell to the one that is `step` on, where that is above the ground. */
  const joined = (group: string, section: string, step: Cell, from: Cell[] = cells): MemberSpec[] =>
    membersBetween(
      from.flatMap((cell): [string, string][] => {
        const end = cell.map((count, axis) => count + step[axis]);
        const [start, to] = [names.get(`${cell}`), names.get(`${end}`)];
        return start && to && end[2] > 0 ? [[start, to]] : [];
      }),
      { section, kind: section === 'brace' ? 'bar' : 'beam', group },
    );
  return {
    ...{ kind: 'framework', nodes, modes, sections: structuredClone(SECTIONS) },
    members: [
      ...joined('columns', 'column', [0, 0, 1]),
      ...joined('girders', 'girder', [1, 0, 0]),
      ...joined('girders', 'girder', [0, 1, 0]),
      ...joined('floor braces', 'brace', [1, 1, 0]),
      ...joined(
        'wall braces',
        'brace',
        [0, 1, 1],
        cells.filter(([i]) => braced && i === 0),
      ),
    ],
  };
}

export const buildingFrameKind = kindOfFramework({
  name: 'Building frame in space',
  subject: 'building',
  schema,
  example: schema.parse({ kind: 'building-frame' }),
  framework: buildingFrame,
});
