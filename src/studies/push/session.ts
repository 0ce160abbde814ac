// A push as it happens: the structure moves a sample at a time, and the smoother follows its sensors.
import { type Matrix, row } from '../../linalg/matrix';
import { dot, range } from '../../linalg/vector';
import { gaussianSource } from '../../signals/random';
import { createSmoother, type Smoother } from '../raw-problem/streaming';
import type { Rig } from './rig';

/** Forces are shares of the rig's full force. */
export interface PushSamples {
  /** A row for each new sample, and a column for each sensor. */
  readings: number[][];
  /** For the samples that the window has now passed. */
  estimates: { force: number; deviation: number }[];
  /** After the last sample. */
  pose: number[];
}

const times = (matrix: Matrix, vector: number[]): number[] =>
  range(matrix.rows).map((i) => dot(row(matrix, i), vector));

/** It starts from rest. The smoother is given the noisy readings, and nothing else. */
export class PushSession {
  private readonly smoother: Smoother;
  private readonly draws: (() => number)[];
  private state: number[];
  private force = 0;

  constructor(private readonly rig: Rig) {
    this.smoother = createSmoother(rig.smoother);
    this.draws = rig.noiseLevels.map((_, j) => gaussianSource(rig.seed, j + 1));
    this.state = range(rig.transition.A.rows).map(() => 0);
  }

  /** Takes the force at each of the next samples. */
  advance(forces: readonly number[]): PushSamples {
    const { outline, readings: sensors, noiseLevels, pose } = this.rig;
    const { fullForce } = outline;
    const estimates: PushSamples['estimates'] = [];
    const readings = forces.map((share) => {
      this.move(share * fullForce);
      const sample = times(sensors, [...this.state, this.force]).map(
        (value, j) => value + noiseLevels[j] * this.draws[j](),
      );
      const late = this.smoother.push(sample);
      if (late) {
        const deviation = Math.sqrt(late.inputVariance[0]) / fullForce;
        estimates.push({ force: late.input[0] / fullForce, deviation });
      }
      return sample;
    });
    return { readings, estimates, pose: times(pose, [...this.state, this.force]) };
  }

  /** x[k] = A x[k−1] + (G − laggedG) p[k] + laggedG p[k−1] */
  private move(force: number): void {
    const { A, G, laggedG } = this.rig.transition;
    this.state = times(A, this.state).map(
      (free, i) => free + G.data[i] * force + laggedG.data[i] * (this.force - force),
    );
    this.force = force;
  }
}
