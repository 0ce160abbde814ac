// A square, tapering mast of steel bars. Its legs are A to D, and their feet A0 to D0.
import { z } from 'zod';
import { modeCount, nonNegative, positive } from '../../../fields';
import { range } from '../../../linalg/vector';
import { AXES } from '../../../structure/direction';
import { kindOfFramework } from '../kind';
import type { FrameworkSpec, MemberSpec, NodeSpec } from '../schema';
import { membersBetween, STEEL } from './parts';

const schema = z.strictObject({
  kind: z.literal('lattice-mast'),
  height: positive.default(30),
  baseWidth: positive.default(4),
  topWidth: positive.default(1.5),
  panels: z.int().min(1).max(100).default(8),
  /** Of all that the top carries, in kg. */
  topMass: nonNegative.default(2000),
  legArea: positive.default(0.003),
  braceArea: positive.default(0.0008),
  modes: modeCount.optional(),
});

const CORNERS = { A: [-1, -1], B: [1, -1], C: [1, 1], D: [-1, 1] };

function latticeMast(spec: z.output<typeof schema>): FrameworkSpec {
  const { height, baseWidth, topWidth, panels, topMass, legArea, braceArea, modes } = spec;
  const nodes = range(panels + 1).flatMap((level) =>
    Object.entries(CORNERS).map(([leg, signs]): NodeSpec => {
      const half = (baseWidth + ((topWidth - baseWidth) * level) / panels) / 2;
      const [x, y, z] = [...signs.map((sign) => sign * half), (height * level) / panels].map(
        (value) => +value.toPrecision(12),
      );
      return {
        ...{ name: `${leg}${level}`, x, y, z },
        ...(level === 0 && { fixed: [...AXES] }),
        ...(level === panels && { mass: topMass / 4 }),
      };
    }),
  );
  /** In every panel, between these pairs of legs, rising by one level or by none. */
  const bars = (group: string, section: string, legs: string, rise: number): MemberSpec[] =>
    membersBetween(
      range(panels, 1).flatMap((level) =>
        legs.split(' ').map(([a, b]): [string, string] => [`${a}${level - rise}`, `${b}${level}`]),
      ),
      { section, kind: 'bar', group },
    );
  return {
    ...{ kind: 'framework', nodes, modes },
    sections: { leg: { ...STEEL, area: legArea }, brace: { ...STEEL, area: braceArea } },
    members: [
      ...bars('legs', 'leg', 'AA BB CC DD', 1),
      ...bars('diagonals', 'brace', 'AB BC CD DA', 1),
      ...bars('horizontals', 'brace', 'AB BC CD DA', 0),
      ...bars('plan braces', 'brace', 'AC BD', 0),
    ],
  };
}

export const latticeMastKind = kindOfFramework({
  name: 'Lattice mast',
  subject: 'mast',
  schema,
  example: schema.parse({ kind: 'lattice-mast' }),
  framework: latticeMast,
});
