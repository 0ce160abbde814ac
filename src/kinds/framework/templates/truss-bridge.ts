// A plane Pratt truss of steel bars: L0… along the deck, and U1… above it.
import { z } from 'zod';
import { modeCount, nonNegative, positive } from '../../../fields';
import { range } from '../../../linalg/vector';
import { kindOfFramework } from '../kind';
import type { FrameworkSpec, MemberSpec, NodeSpec } from '../schema';
import { membersBetween, STEEL } from './parts';

const schema = z.strictObject({
  kind: z.literal('truss-bridge'),
  span: positive.default(40),
  height: positive.default(5),
  panels: z.int().min(2).max(100).default(8),
  /** At each node of the deck, in kg. */
  deckMass: nonNegative.default(8000),
  chordArea: positive.default(0.012),
  webArea: positive.default(0.005),
  modes: modeCount.optional(),
});

function trussBridge(spec: z.output<typeof schema>): FrameworkSpec {
  const { span, height, panels, deckMass, chordArea, webArea, modes } = spec;
  const x = (i: number): number => +((i * span) / panels).toPrecision(12);
  const deck = range(panels + 1).map((i): NodeSpec => ({
    name: `L${i}`,
    x: x(i),
    z: 0,
    mass: deckMass,
  }));
  [deck[0].fixed, deck[panels].fixed] = [['x', 'z'], ['z']];
  const [posts, inner] = [range(panels - 1, 1), range(panels - 2, 1)];
  const bars = (group: string, section: string, pairs: [string, string][]): MemberSpec[] =>
    membersBetween(pairs, { section, kind: 'bar', group });
  return {
    ...{ kind: 'framework', plane: true, modes },
    nodes: [...deck, ...posts.map((i) => ({ name: `U${i}`, x: x(i), z: height }))],
    sections: { chord: { ...STEEL, area: chordArea }, web: { ...STEEL, area: webArea } },
    members: [
      ...bars(
        'bottom chord',
        'chord',
        range(panels).map((i) => [`L${i}`, `L${i + 1}`]),
      ),
      ...bars(
        'top chord',
        'chord',
        inner.map((i) => [`U${i}`, `U${i + 1}`]),
      ),
      ...bars('end posts', 'chord', [
        ['L0', 'U1'],
        [`U${panels - 1}`, `L${panels}`],
      ]),
      ...bars(
        'verticals',
        'web',
        posts.map((i) => [`L${i}`, `U${i}`]),
      ),
      ...bars(
        'diagonals',
        'web',
        inner.map((i) => (2 * i < panels ? [`U${i}`, `L${i + 1}`] : [`L${i}`, `U${i + 1}`])),
      ),
    ],
  };
}

export const trussBridgeKind = kindOfFramework({
  name: 'Truss bridge',
  subject: 'bridge',
  schema,
  example: schema.parse({ kind: 'truss-bridge' }),
  framework: trussBridge,
});
