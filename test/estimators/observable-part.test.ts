import { expect, test } from 'vitest';
import { METHODS } from '../../src/estimators/methods';
import { observablePart } from '../../src/estimators/observable-part';
import { logLikelihood } from '../../src/estimators/recursive';
import { likelihoodOf } from '../../src/estimators/solve';
import { multiply } from '../../src/linalg/dense';
import { identity, scale, transpose } from '../../src/linalg/matrix';
import { rowSpace } from '../../src/linalg/row-space';
import { parseScenario } from '../../src/scenario/parse';
import { prepareStudy } from '../../src/studies/study';
import { withParameters } from '../../src/studies/tuning/parameters';
import { columnError, randomMatrices } from '../support/matrices';
import { expectNear } from './random-systems';

async function tallFrame(at, damping?) {
  const scenario = parseScenario({
    structure: { kind: 'shear-frame', storeys: 70 },
    damping,
    loads: [{ at, signal: { kind: 'random', amplitude: at === 'ground' ? 1 : 1e5 } }],
    sensors: [
      { kind: 'displacement', at: 3 },
      { kind: 'velocity', at: 1 },
    ],
    time: { duration: 6 },
  });
  const { problem } = await prepareStudy({ scenario, files: {} });
  const size = at === 'ground' ? 1 : 1e5;
  const values = {
    processNoise: 1e-5,
    inputNoise: size ** 2 / 10,
    amplitude: size,
    timeScale: 0.05,
  };
  return { ...withParameters(problem, values), P0: scale(identity(140), 1e-3) };
}

test('a tall frame has the same likelihood on the part that its sensors see', async () => {
  const problem = await tallFrame('ground');
  expect(observablePart(problem, true).Q.rows).toBeLessThan(80);
  for (const method of [METHODS.us, METHODS.latent, METHODS.akf]) {
    const { system, y } = method.formulate(problem);
    expect(likelihoodOf(method, problem)).toBeCloseTo(logLikelihood(system, y), 3);
  }
  const other = { ...problem.dynamics, C: scale(problem.dynamics.C, 2) };
  const reduced = (dynamics) => observablePart({ ...problem, dynamics }, true).dynamics.C;
  expectNear(reduced(other).data, scale(reduced(problem.dynamics), 2).data);
});

test('an unbiased method keeps every state where a load reaches the sensors late', async () => {
  const problem = await tallFrame(60);
  expect(observablePart(problem, false).Q.rows).toBeLessThan(80);
  expect(observablePart(problem, true)).toBe(problem);
});

test('lightly damped modes can all be told apart, and are kept', async () => {
  const problem = await tallFrame('ground', { kind: 'modal', ratio: 0.005 });
  expect(observablePart(problem, false)).toBe(problem);
});

test('the row space of a matrix has its rank, and gives it back', () => {
  const random = randomMatrices(1);
  const a = multiply(random(15, 4), random(4, 9));
  const { basis, coordinates } = rowSpace(a, 1e-10);
  expectNear(multiply(basis, transpose(basis)).data, identity(4).data);
  expect(columnError(multiply(transpose(coordinates), basis), a)).toBeLessThan(1e-12);
});
