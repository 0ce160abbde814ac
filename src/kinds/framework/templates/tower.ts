// A stand-in for the paper's model of Taipei 101, which is not public: a bare steel frame of 92
// storeys and a spire of nine, whose every node is held in y and z. Its eight large columns are A to
// H, and those of its braced core I to X, so A25 is on floor 25. The sections are ours, and were
// sized to bring its frequencies near the paper's, and not for strength.
import { z } from 'zod';
import { range } from '../../../linalg/vector';
import { JOINT_FREEDOMS } from '../../../structure/wireframe';
import { PAPER_DAMPING } from '../../building/kind';
import { STOREY_HEIGHT, TOWER_STOREYS } from '../../building/tower-size';
import { kindOfFramework } from '../kind';
import {
  frameworkSchema,
  type FrameworkSpec,
  type MemberSpec,
  type NodeSpec,
  type SectionSpec,
} from '../schema';
import { lettersOf, membersBetween, STEEL } from './parts';

const schema = z.strictObject({
  kind: z.literal('tower-3d'),
  ...frameworkSchema.pick({ modes: true, residualVectors: true }).shape,
});

const ROOF = 92;
/** Storeys that share their sections. Above the sloping base, the outline flares over each tier. */
const [TIER, BASE] = [8, 28];
/** Half a bay of the core, in m. */
const STEP = 3.75;

/** Square boxes: the width and the wall of each in the lowest tier, and then under the roof, in m. */
const BOXES = {
  'large columns': [2, 0.03, 0.45, 0.008],
  'core columns': [0.6, 0.03, 0.2, 0.006],
  'braces in x': [0.7, 0.06, 0.2, 0.01],
  'braces in y': [0.3, 0.012, 0.12, 0.005],
  'girders in x': [0.4, 0.012, 0.15, 0.005],
  'girders in y': [0.55, 0.012, 0.135, 0.005],
};

/** On a grid whose lines −3 to 3 cross the core. Its columns are on the odd ones, and ±4 is the face. */
type Spot = [i: number, j: number];

const LINES = range(9, -4);
const isOdd = (line: number): boolean => line % 2 !== 0;

/** 0 for a large column, 1 for one of the core, 2 for a node on a girder, and 3 where there is none. */
function rankOf(spot: Spot): number {
  const [i, j] = spot.map(Math.abs);
  const [inner, outer] = [Math.min(i, j), Math.max(i, j)];
  if (outer === 4) return inner === 3 ? 0 : inner === 2 ? 3 : 2;
  if (isOdd(i) && isOdd(j)) return 1;
  return isOdd(j) || i === 3 ? 2 : 3;
}

function box(width: number, wall: number): SectionSpec {
  const [torsion, fibre] = [wall * width ** 3, width / 2];
  const inertia = (2 / 3) * torsion;
  return { ...STEEL, area: 4 * width * wall, inertia, torsion, fibre, weakFibre: fibre };
}

function tower({ modes, residualVectors }: z.output<typeof schema>): FrameworkSpec {
  const grid = LINES.flatMap((j) => LINES.map((i): Spot => [i, j]));
  const plan = range(3).flatMap((rank) => grid.filter((spot) => rankOf(spot) === rank));
  const letters = new Map(plan.map((spot, n) => [`${spot}`, lettersOf(n)]));
  const spotsOn = (floor: number): Spot[] =>
    plan.filter((spot) => (floor > ROOF ? Math.hypot(...spot) < 2 : floor > 0 || rankOf(spot) < 2));

  const nodes = range(TOWER_STOREYS + 1).flatMap((floor) =>
    spotsOn(floor).map((spot): NodeSpec => {
      const flare = floor > BASE && rankOf(spot) > 0 ? ((floor - BASE - 1) % TIER) * 0.4 : 0;
      const face = 22 + 0.25 * Math.max(0, BASE - floor) + flare;
      const [x, y] = spot.map((line) =>
        Math.abs(line) > 3 ? Math.sign(line) * face : line * STEP,
      );
      const fixed = JOINT_FREEDOMS.filter((freedom) => floor === 0 || /^[yz]/.test(freedom));
      return { name: `${letters.get(`${spot}`)}${floor}`, x, y, z: floor * STOREY_HEIGHT, fixed };
    }),
  );

  const sections: FrameworkSpec['sections'] = {};
  const members = range(TOWER_STOREYS, 1).flatMap((floor) => {
    const [spots, tier] = [spotsOn(floor), Math.ceil(floor / TIER)];
    /** From the first spot of each pair, which is `rise` floors lower, to the second. */
    function joined(group: keyof typeof BOXES, rise: number, pairs: Spot[][]): MemberSpec[] {
      const [section, sizes] = [`${group} ${tier}`, BOXES[group]];
      const tapered = (i: number): number =>
        sizes[i] * (sizes[i + 2] / sizes[i]) ** ((tier - 1) / Math.floor(ROOF / TIER));
      sections[section] = box(tapered(0), tapered(1));
      const nameOf = (spot: Spot, level: number): string => `${letters.get(`${spot}`)}${level}`;
      return membersBetween(
        pairs.map(([from, to]) => [nameOf(from, floor - rise), nameOf(to, floor)]),
        { section, group, ...(group.startsWith('braces') ? { kind: 'bar' } : { divisions: 1 }) },
      );
    }
    const columns = (rank: number): Spot[][] =>
      spots.filter((spot) => rankOf(spot) === rank).map((spot) => [spot, spot]);
    /** Neighbours along an axis, on every line of columns and on the faces. */
    const spans = (axis: number): Spot[][] =>
      [-4, -3, -1, 1, 3, 4].flatMap((line) => {
        const row = spots.filter((spot) => spot[1 - axis] === line);
        row.sort((a, b) => a[axis] - b[axis]);
        return row.slice(1).map((spot, n) => [row[n], spot]);
      });
    // The core's braces cross over two storeys, at the middle of a girder.
    const braces = (axis: number): Spot[][] =>
      spans(axis)
        .filter((ends) => ends.every((spot) => Math.max(...spot.map(Math.abs)) < 4))
        .filter((ends) => ends.some((spot) => rankOf(spot) === 2))
        .map((ends) => ends.toSorted((a, b) => (rankOf(a) - rankOf(b)) * (isOdd(floor) ? 1 : -1)));
    return [
      ...joined('large columns', 1, columns(0)),
      ...joined('core columns', 1, columns(1)),
      ...joined('braces in x', 1, braces(0)),
      ...joined('braces in y', 1, braces(1)),
      ...joined('girders in x', 0, spans(0)),
      ...joined('girders in y', 0, spans(1)),
    ];
  });
  return { kind: 'framework', nodes, sections, members, modes, residualVectors };
}

export const tower3dKind = kindOfFramework({
  name: '101-storey tower in space, a stand-in for Taipei 101',
  subject: 'tower',
  schema,
  example: { kind: 'tower-3d' },
  usualModes: 50,
  usualDamping: PAPER_DAMPING,
  framework: tower,
});
