// What comes of integrating an accelerometer twice, with no model. It is the case for having one.
import { column } from '../../../linalg/matrix';
import { peak, rms } from '../../../linalg/vector';
import { outputLabel } from '../../../structure/labels';
import { carriedByGround } from '../../../structure/outputs';
import { type Output, QUANTITIES } from '../../../structure/quantities';
import { siteFields } from '../../../structure/site';
import { loadHistory, outputHistory } from '../../histories';
import type { PreparedStudy } from '../../study';
import { motionTrack, type Runs, thinned, thinnedTrack, type Track } from './signals';

export interface Integrated {
  /** The accelerometer, and the displacement at its place. */
  sensor: Output;
  output: Output;
  readings: Float64Array;
  displacement: Float64Array;
  /** δ: the RMS error over the true peak. */
  error: number;
}

/** By the trapezoidal rule, from zero one step before the first value. */
function integral(values: Float64Array, step: number): Float64Array {
  let total = 0;
  return values.map((value, k) => (total += (step * (value + (values[k - 1] ?? 0))) / 2));
}

/**
 * Of a simulation's first accelerometer. It is given every advantage: a start from rest, and the
 * ground's true acceleration to take off its readings.
 */
export function integratedTwice(study: PreparedStudy): Integrated | undefined {
  const { truth, sensors, problem, step } = study;
  const index = sensors.findIndex(({ kind }) => kind === 'acceleration');
  if (!truth || index < 0) return undefined;
  const [sensor, readings] = [sensors[index], column(problem.y, index)];
  const relative = truth.model.loads.reduce((values, load, j) => {
    const [carried, ground] = [carriedByGround(truth.model, sensor, load), loadHistory(truth, j)];
    return values.map((value, k) => value - carried * ground[k]);
  }, readings);
  const displacement = integral(integral(relative, step), step);
  const output: Output = { kind: 'displacement', ...siteFields(sensor) };
  const actual = outputHistory(truth, [output]).data;
  const error = rms(displacement.map((value, k) => value - actual[k])) / peak(actual);
  return { sensor, output, readings, displacement, error };
}

/** The readings, their double integral, and the truth with the methods' estimates. */
export function integration(study: PreparedStudy, runs: Runs): Track[] {
  const integrated = integratedTwice(study);
  if (!integrated) return [];
  const { sensor, output, readings, displacement, error } = integrated;
  const alone = (of: Output, y: Float64Array): Track => ({
    title: outputLabel(study.structure.geometry, of),
    unit: QUANTITIES[of.kind].unit,
    traces: [thinned(study, { source: 'reference', y })],
  });
  return [
    alone(sensor, readings),
    { ...alone(output, displacement), error },
    thinnedTrack(study, motionTrack(study, runs, output)),
  ];
}
