import { describe, expect, test } from 'vitest';
import { METHODS } from '../../src/estimators/methods';
import { PRIOR_IDS, processOf } from '../../src/estimators/priors';
import { solve } from '../../src/estimators/solve';
import { cholesky, congruence } from '../../src/linalg/dense';
import { add, subtract } from '../../src/linalg/matrix';
import { peak } from '../../src/linalg/vector';
import { withParameters } from '../../src/studies/tuning/parameters';
import { frameStudy, runEvery } from '../studies/support';

const gap = (a, b) => peak(subtract(a, b).data) / peak(b.data);

test.each(PRIOR_IDS)('latent tunes and runs with the prior %s', async (prior) => {
  const estimators = [{ method: 'latent', prior, window: 'all' }];
  const { runs } = await runEvery(frameStudy('d1 d3 d7 a2', { estimators }));
  expect(runs[0].score.errors.input).toBeLessThan(0.05);
  expect(runs[0].score.coverage).toBeGreaterThan(0.9);
});

describe('a resonance', () => {
  const resonance = (frequency, dampingRatio) =>
    processOf({ prior: 'resonance', amplitude: 3, frequency, dampingRatio }, 0.01);

  test.each([0.01, 2, 45, 3000])(
    'at %d Hz is the Matérn process when critically damped',
    (hertz) => {
      const matern = processOf(
        { amplitude: 3, timeScale: Math.sqrt(3) / (2 * Math.PI * hertz) },
        0.01,
      );
      const { transition, noise } = resonance(hertz, 1);
      expect(peak(subtract(transition, matern.transition).data)).toBeLessThan(1e-12);
      expect(gap(noise, matern.noise)).toBeLessThan(1e-10);
      expect(noise.data[0] / matern.noise.data[0]).toBeCloseTo(1, 7);
    },
  );

  test.each([1e-12, 1e-3, 0.3])('keeps its variance at a damping ratio of %d', (ratio) => {
    const { transition, noise, initial } = resonance(7, ratio);
    expect(gap(add(congruence(transition, initial), noise), initial)).toBeLessThan(1e-13);
    expect(cholesky(noise)).not.toBeNull();
  });
});

test('an even envelope is a factor on the amplitude, and two like parts add their variances', async () => {
  const { study } = await runEvery(frameStudy('d3 a2', { estimators: [] }));
  const estimateWith = (model) =>
    solve(METHODS.adaptive, withParameters(study.problem, { learnt: [model] }), {
      windows: [Infinity],
      uncertainty: 'none',
    }).means[0];
  const part = (amplitude) => ({ amplitude, timeScale: 0.1 });
  const plain = estimateWith({ parts: [part(500)] });
  expect(gap(estimateWith({ parts: [part(300), part(400)] }), plain)).toBeLessThan(1e-8);
  expect(
    gap(estimateWith({ parts: [part(100)], envelope: Array(study.rows).fill(5) }), plain),
  ).toBeLessThan(1e-8);
  expect(gap(estimateWith({ parts: [part(100)] }), plain)).toBeGreaterThan(1e-2);
});
