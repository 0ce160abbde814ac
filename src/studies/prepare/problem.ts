import type { Problem } from '../../estimators/method';
import type { Dynamics } from '../../estimators/system';
import { columnRange, diagonal, type Matrix, zeros } from '../../linalg/matrix';
import type { Sensor } from '../../scenario/schema';
import { withFrame } from '../../scenario/sensors';
import { outputMatrix } from '../../structure/outputs';
import { processShape } from '../tuning/error-shapes';
import { initialCovariance } from './initial-covariance';
import type { LoadedStructure } from './loaded-structure';

export function dynamicsFor(
  { model, transition: { A, G } }: Pick<LoadedStructure, 'model' | 'transition'>,
  sensors: readonly Sensor[],
): Dynamics {
  const outputs = outputMatrix(model, sensors.map(withFrame));
  return { A, G, C: columnRange(outputs, 0, A.rows), H: columnRange(outputs, A.rows, G.cols) };
}

/** What every method starts from. Q is zero until a method's parameters set it. */
export function problemFor(
  loaded: LoadedStructure,
  sensors: readonly Sensor[],
  y: Matrix,
  noiseLevels: readonly number[] = sensors.map(() => 1),
): Problem {
  const { A, laggedG } = loaded.transition;
  const problem = {
    dynamics: dynamicsFor(loaded, sensors),
    Q: zeros(A.rows, A.rows),
    R: diagonal(noiseLevels.map((level) => level ** 2)),
    y,
    step: loaded.step,
    laggedG,
    ...(loaded.loadOrder && { loadOrder: loaded.loadOrder }),
  };
  if (!loaded.recordings) return problem;
  const { eigenvalues } = loaded.model;
  return {
    ...problem,
    P0: initialCovariance(problem, eigenvalues),
    // A mesh's modes span decades of frequency. Other structures keep Q = Qx·I, which links rely on.
    processShape: loaded.structure.adapter.meshed ? processShape(problem, eigenvalues) : undefined,
  };
}
