import { generate, type Matrix, at } from '../../linalg/matrix';
import { type Estimate, type Probe, sizesOf, type VaryingSystem } from '../system';
import { loadScales } from '../visibility';
import { whitening } from '../whitening';

function divideColumns(a: Matrix, divisors: number[]): Matrix {
  return generate(a.rows, a.cols, (i, j) => at(a, i, j) / divisors[j]);
}

/** Runs `estimate` with each load measured by its largest effect on the whitened sensors. */
export function inNaturalLoadUnits<Result extends Estimate>(
  system: VaryingSystem,
  probe: Probe | undefined,
  estimate: (scaled: VaryingSystem, probe?: Probe) => Result,
): Result {
  const scales = loadScales(system.dynamics, whitening(system.R).W);
  const scaled = (a: Matrix | Matrix[]): Matrix | Matrix[] =>
    Array.isArray(a) ? a.map((one) => divideColumns(one, scales)) : divideColumns(a, scales);
  const { A, G, C, H } = system.dynamics;
  const joint = [...new Array<number>(sizesOf(system).n).fill(1), ...scales];
  const result = estimate(
    { ...system, dynamics: { A, G: scaled(G), C, H: scaled(H) } },
    probe && { ...probe, readout: divideColumns(probe.readout, joint) },
  );

  const mean = divideColumns(result.mean, joint);
  if (!result.uncertainty) return { ...result, mean };
  const inputVariance = divideColumns(
    result.uncertainty.inputVariance,
    scales.map((size) => size ** 2),
  );
  const samples = result.uncertainty.samples.map(({ row, covariance: P }) => ({
    row,
    covariance: generate(P.rows, P.cols, (i, j) => at(P, i, j) / (joint[i] * joint[j])),
  }));
  return { ...result, mean, uncertainty: { ...result.uncertainty, inputVariance, samples } };
}
