// A pinned beam so light that it follows its load at once, so every answer has a closed form.
import { run } from '../../src';
import { range } from '../../src/linalg/vector';
import { gaussianSource } from '../../src/signals/random';
import { textFile } from './support';

/** N·m at midspan under a full load, which is 100 kN there. */
export const FULL = 3e5;

/** Each column under a full load, and its noise as a share of that. */
const COLUMNS = {
  s1: ['µm/m', -15, 0.005],
  s2: ['µm/m', -20, 0.005],
  d1: ['mm', 1.2375, 0.005],
  d2: ['mm', 1.8, 0.005],
  f: ['N', 1e5, 0.002],
  // Not the beam's own: it stands for an accelerometer with an offset.
  a: ['m/s2', 1, 0.005],
};

export const STRAINS = [
  { kind: 'strain', x: 3, column: 's1' },
  { kind: 'strain', x: 8, column: 's2' },
];
export const DISPLACEMENTS = [
  { kind: 'displacement', x: 3, column: 'd1' },
  { kind: 'displacement', x: 6, column: 'd2' },
];

/** From 0 to 1 between two times. */
export const rise = (t, from, to) => Math.max(0, Math.min(1, (t - from) / (to - from)));

/**
 * `load` gives the share of a full load at a time. `fault` gives what a column adds to that share,
 * or NaN where it is missing.
 */
export async function measured(load, options = {}) {
  const { step = 0.04, seconds = 20, fault = () => 0, measurements, output, ...changes } = options;
  const noise = gaussianSource(1, 0);
  const lines = range(Math.round(seconds / step)).map((k) => {
    const t = +(k * step).toPrecision(12);
    const cells = Object.entries(COLUMNS).map(
      ([name, [, full, share]]) => full * (load(t) + fault(t, name) + share * noise()),
    );
    return [t, ...cells.map((cell) => (Number.isNaN(cell) ? '' : cell))].join();
  });
  const headings = Object.entries(COLUMNS).map(([name, [unit]]) => `${name} (${unit})`);
  const report = await run(
    {
      structure: {
        ...{ kind: 'beam', length: 12, bendingStiffness: 2e9, massPerLength: 1, fibre: 0.2 },
        supports: [0, 12].map((x) => ({ x, kind: 'pinned' })),
        modes: 3,
      },
      measurements: { file: 'a.csv', ...measurements },
      loads: [{ x: 6 }],
      sensors: STRAINS,
      outputs: [{ kind: 'moment', x: 6, ...output }],
      estimators: [{ method: 'latent' }],
      ...changes,
    },
    { files: { 'a.csv': textFile([['time (s)', ...headings].join(), ...lines].join('\n')) } },
  );
  const [result] = report.results;
  return { ...result.outputs[0], result, notes: report.notes.join(' ') };
}

/** As a share of the right value. */
export const missOf = (found, right) => Math.abs(found / right - 1);
