// Writes the example uploads that the page offers. All are synthetic.
import { writeFileSync } from 'node:fs';
import { at, column, generate, toRows } from '../src/linalg/matrix';
import { fromDense, type SparseMatrix, toDense } from '../src/linalg/sparse';
import { range } from '../src/linalg/vector';
import { parseScenario } from '../src/scenario/parse';
import type { ScenarioDocument } from '../src/scenario/schema';
import { sensorsFrom } from '../src/scenario/sensors';
import { generateSignal } from '../src/signals/loads';
import { lowestModes } from '../src/structure/modes';
import { shearFrame } from '../src/kinds/building/matrices';
import { prepareStudy } from '../src/studies/study';

const write = (name: string, lines: (string | (string | number)[])[]): void =>
  writeFileSync(
    `public/examples/${name}`,
    `${lines.map((line) => [line].flat().join(',')).join('\n')}\n`,
  );
const short = (value: number): number => Number(value.toPrecision(5));

const mass = [300e3, 280e3, 280e3, 260e3, 200e3];
const stiffness = [360e6, 330e6, 300e6, 250e6, 180e6];
const frame = shearFrame(mass, stiffness);

write('storeys.csv', [
  'storey,mass (t),stiffness (kN/m)',
  ...mass.map((m, i) => [i + 1, m / 1e3, stiffness[i] / 1e3]),
]);

function matrixMarket(matrix: SparseMatrix, comment: string): string[] {
  const entries = toRows(toDense(matrix)).flatMap((values, i) =>
    values.flatMap((value, j) => (value && j <= i ? `${i + 1} ${j + 1} ${value}` : [])),
  );
  return [
    '%%MatrixMarket matrix coordinate real symmetric',
    `% ${comment}`,
    `${matrix.rows} ${matrix.cols} ${entries.length}`,
    ...entries,
  ];
}
write('mass.mtx', matrixMarket(frame.mass, 'A five-storey frame: mass in kg'));
write('stiffness.mtx', matrixMarket(frame.stiffness, 'A five-storey frame: stiffness in N/m'));

// A Warren footbridge of five panels, in the units of a drawing.
const panels = range(5);
write('truss.csv', [
  'node,x (m),z (m),support,mass (t)',
  ...range(6).map((i) => [
    `L${i}`,
    4 * i,
    0,
    { 0: 'pinned', 5: 'roller' }[i] ?? '',
    i % 5 ? 2.4 : 1.2,
  ]),
  ...panels.map((i) => [`U${i + 1}`, 4 * i + 2, 2.5, '', '']),
  '',
  'member,from,to,section,kind',
  ...panels
    .flatMap((i) => [
      [`L${i}`, `L${i + 1}`, 'chord'],
      [`L${i}`, `U${i + 1}`, 'diagonal'],
      [`U${i + 1}`, `L${i + 1}`, 'diagonal'],
      ...(i > 0 ? [[`U${i}`, `U${i + 1}`, 'chord']] : []),
    ])
    .map(([from, to, section]) => [from + to, from, to, section, 'bar']),
  '',
  'section,E (GPa),density (kg/m3),A (cm2)',
  'chord,210,7850,35',
  'diagonal,210,7850,18',
]);

// A stand of three masses, each of which sways in x and, more stiffly, in y.
const stand = shearFrame([900, 700, 500], [6e5, 4e5, 3e5]);
const inBoth = (matrix: SparseMatrix, inY: number): SparseMatrix =>
  fromDense(
    generate(6, 6, (i, j) =>
      i % 2 === j % 2 ? at(toDense(matrix), i >> 1, j >> 1) * inY ** (i % 2) : 0,
    ),
  );
write('stand.mass.mtx', matrixMarket(inBoth(stand.mass, 1), 'A stand: mass in kg'));
write('stand.stiffness.mtx', matrixMarket(inBoth(stand.stiffness, 2), 'A stand: stiffness in N/m'));
write('points.csv', [
  'name,x (m),y (m),z (m),direction',
  'low,0,0,2,x y',
  'middle,0,0,4,x y',
  'top,0,0,6,x y',
  '',
  'from,to',
  'low,middle',
  'middle,top',
]);

const { eigenvalues, shapes } = lowestModes(frame.mass, frame.stiffness, 4);
const modes = range(eigenvalues.length);
write('modes.csv', [
  ['point', 'z (m)', ...modes.map((j) => `mode ${j + 1}`)],
  ['frequency (Hz)', '', ...modes.map((j) => short(Math.sqrt(eigenvalues[j]) / (2 * Math.PI)))],
  ['damping (%)', '', ...modes.map(() => 2)],
  [
    'participation factor',
    '',
    ...modes.map((j) =>
      short(column(shapes, j).reduce((total, value, i) => total + value * mass[i], 0)),
    ),
  ],
  ...mass.map((_, i) => [
    `level ${i + 1}`,
    3.5 * (i + 1),
    ...modes.map((j) => short(at(shapes, i, j))),
  ]),
]);

const levels = range(20);
const mast = shearFrame(
  levels.map((i) => 9000 - 300 * i),
  levels.map((i) => 9e7 - 3.5e6 * i),
);
const entriesOf = (matrix: SparseMatrix): object => ({
  symmetric: true,
  entries: matrixMarket(matrix, '')
    .slice(3)
    .map((line) => line.split(' ').map(Number)),
});
write('mast.json', [
  JSON.stringify({
    format: 'hindsight-model',
    version: 1,
    description: 'A tapered mast, 60 m high',
    points: levels.map((i) => ({
      name: `platform at ${3 * (i + 1)} m`,
      coordinates: [0, 0, 3 * (i + 1)],
    })),
    matrices: { mass: entriesOf(mast.mass), stiffness: entriesOf(mast.stiffness) },
  }),
]);

const shaking = generateSignal(
  { kind: 'earthquake', amplitude: 0.3, seed: 7 },
  { step: 0.01, count: 2000 },
  0,
);
write('synthetic.AT2', [
  'HINDSIGHT EXAMPLE IN THE FORMAT OF A PEER STRONG MOTION RECORD',
  'SYNTHETIC EARTHQUAKE, NOT A RECORDING',
  'ACCELERATION TIME SERIES IN UNITS OF G',
  'NPTS=  2000, DT=   .0100 SEC',
  ...range(shaking.length / 5).map((row) =>
    Array.from(shaking.subarray(5 * row, 5 * row + 5), (value) =>
      value.toExponential(4).toUpperCase().padStart(13),
    ).join(''),
  ),
]);

const gusts = generateSignal(
  { kind: 'wind', amplitude: 80, speed: 30, turbulence: 0.2, seed: 3 },
  { step: 0.05, count: 601 },
  0,
);
write('force.csv', [
  'time (s),wind force (kN)',
  ...Array.from(gusts, (value, k) => [short(0.05 * k), short(value)]),
]);

/** A simulation's load and readings. The units are not all SI, as in a laboratory's file. */
async function writeRecording(
  name: string,
  load: { heading: string; unit: number },
  document: ScenarioDocument,
): Promise<void> {
  const scenario = parseScenario(document);
  const { problem, truth, step } = await prepareStudy({ scenario, files: {} });
  const channels = scenario.sensors.map(({ kind, at: floor }) =>
    kind === 'displacement'
      ? { heading: `displacement ${floor} (mm)`, factor: 1e3 }
      : { heading: `acceleration ${floor} (m/s2)`, factor: 1 },
  );
  write(name, [
    ['time (s)', load.heading, ...channels.map(({ heading }) => heading)],
    ...toRows(problem.y).map((readings, k) =>
      [
        step * k,
        (truth?.loads.data[k + 1] ?? 0) / load.unit,
        ...readings.map((value, j) => channels[j].factor * value),
      ].map(short),
    ),
  ]);
}

await writeRecording(
  'measurements.csv',
  { heading: 'force 4 (kN)', unit: 1e3 },
  {
    structure: { kind: 'shear-frame', mass, stiffness },
    loads: [{ at: 4, signal: { kind: 'matern', amplitude: 2e4, timeScale: 0.15 } }],
    sensors: sensorsFrom('d5 a1 a3 a4 a5'),
    time: { duration: 20 },
  },
);

// The tutorial's building, whose second storey is damaged, and a first guess at it.
write('guess.csv', [
  'storey,mass (t),stiffness (kN/m)',
  ...range(5, 1).map((storey) => [storey, 250, 400e3]),
]);
await writeRecording(
  'earthquake.csv',
  { heading: 'ground (m/s2)', unit: 1 },
  {
    structure: {
      kind: 'shear-frame',
      mass: 250e3,
      stiffness: [290e6, 170e6, 280e6, 270e6, 280e6],
    },
    damping: { kind: 'modal', ratio: 0.03 },
    loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2, seed: 4 } }],
    sensors: sensorsFrom('a1 a3 a4 a5'),
    time: { step: 0.02, duration: 20 },
    noise: { percent: 2 },
  },
);
