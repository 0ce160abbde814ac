// Measured strains, tilts, drifts and combinations, in the units that their loggers write.
import { describe, expect, it } from 'vitest';
import { run } from '../../src/index';
import { peak, range } from '../../src/linalg/vector';

const BEAM = {
  kind: 'beam',
  length: 10,
  bendingStiffness: 1e8,
  massPerLength: 100,
  fibre: 0.2,
  supports: [{ x: 0, kind: 'clamped' }],
};
const STUDIES = {
  strain: { structure: BEAM, loads: [{ x: 10 }], place: { x: 1 } },
  tilt: { structure: BEAM, loads: [{ x: 10 }], place: { x: 5 } },
  drift: { loads: [{ at: 2 }], place: { at: 2 } },
  combination: { loads: [{ at: 2 }], place: { weights: [{ at: 2, weight: 0.5 }] } },
};

/** The largest estimated load, from readings of `size` × a wave under `heading`. */
async function estimatedPeak(kind, heading, size, unit?) {
  const { place, ...study } = STUDIES[kind];
  const rows = range(60).map((i) => `${i / 100},${size * Math.sin(i / 5)}`);
  const scenario = {
    ...study,
    measurements: { file: 'a.csv' },
    sensors: [{ kind, ...place, column: 1, unit, noise: 1e-6 }],
    estimators: [{ method: 'latent', processNoise: 0, amplitude: 1e4, timeScale: 0.1 }],
  };
  const files = { 'a.csv': Buffer.from(`time (s),${heading}\n${rows.join('\n')}`) };
  const { results } = await run(scenario, { files, histories: true });
  return peak(results[0].histories.input.flat());
}

describe('a column gives the load that its SI values give', () => {
  it.each([
    ['strain', 'gauge (µε)', 1e-6],
    ['strain', 'gauge [um/m]', 1e-6],
    ['strain', 'gauge_microstrain', 1e-6],
    ['strain', 'gauge (%)', 1e-2],
    ['strain', 'strain', 1e-3, 'mm/m'],
    ['tilt', 'top (mrad)', 1e-3],
    ['tilt', 'top (°)', Math.PI / 180],
    ['tilt', 'top', Math.PI / 648_000, 'arcsec'],
    ['drift', 'drift 2 (mm)', 1e-3],
    ['combination', 'gauge (µε)', 1e-6],
    ['combination', 'gap (mm)', 1e-3],
  ])('%s in %s', async (kind, heading, scale, unit?) => {
    const inSi = await estimatedPeak(kind, 'x', 1e-4);
    expect(inSi).toBeGreaterThan(1);
    expect((await estimatedPeak(kind, heading, 1e-4 / scale, unit)) / inSi).toBeCloseTo(1, 9);
  });
});

it.each([
  ['strain', 'top (deg)', /holds an angle, and strain is needed/],
  ['tilt', 'top (mm)', /holds displacement, and an angle is needed/],
])('refuses %s from %s', (kind, heading, cause) =>
  expect(estimatedPeak(kind, heading, 1)).rejects.toThrow(cause),
);
