// What the stage draws: the sway, the mode shapes, and the force in every member.
import { multiply } from '../../../linalg/dense';
import {
  at,
  column,
  generate,
  identity,
  type Matrix,
  row,
  rowRange,
  transpose,
} from '../../../linalg/matrix';
import { batchesOf, peak, peakIndex, range } from '../../../linalg/vector';
import { evenSample } from '../../../signals/thin';
import { frequenciesOf } from '../../../structure/dynamics';
import { type Force, forcesOn, gaugesOf } from '../../../structure/member-forces';
import { shapeAt } from '../../../structure/modal-model';
import { outputMatrix } from '../../../structure/outputs';
import type { Output } from '../../../structure/quantities';
import { faultOfOutput } from '../../../structure/readings';
import { type Staged, stagedOf } from '../../../structure/staged';
import type { Structure } from '../../../structure/structure';
import { caches } from '../../execution/cache';
import { type ModalResponse, outputDeviationsAt, outputHistory } from '../../histories';
import { timeOf } from '../../prepare/clock';
import { outputPeaks } from '../../prepare/truth';
import type { Run } from '../../run/estimator';
import { type Candidates, candidatesIn, peakAmong } from '../../scoring/extremes';
import { type OutputResult, resultOf } from '../../scoring/outputs';
import type { PreparedStudy } from '../../study';
import type { ModalFrames } from './modal-frames';
import { drawnGeometry } from './outline';
import { deviationOf, motionTrack, thinnedTrack, type Track } from './signals';

/** A study, and the run that is in front if any has an answer. */
export interface InFront {
  study: PreparedStudy;
  run?: Run;
}

const MOST_FRAMES = 8000;
/** Enough places to judge how far the structure moves. */
const MOST_MEASURED = 400;
/** Numbers in the histories that are expanded at once. */
const AT_ONCE = 2 ** 20;

const stagedIn = ({ geometry }: Structure): Staged => stagedOf(drawnGeometry(geometry));

/** The scenario's own structure, which the page draws. The estimators may believe in another. */
const drawnIn = ({ truth, structure }: PreparedStudy): Structure =>
  truth?.model.structure ?? structure;

const NOTHING: Output = { kind: 'combination', weights: [] };

/** A member that a believed structure lacks carries nothing in it. */
const readable = (
  study: PreparedStudy,
  { model: { structure } }: ModalResponse,
  outputs: Output[],
): Output[] =>
  structure === drawnIn(study)
    ? outputs
    : outputs.map((one) => (faultOfOutput(structure, one) ? NOTHING : one));

/** [x; p] and the outputs' weights on it, without the columns that no output reads. */
function reduced({ model, joint }: ModalResponse, outputs: Output[]): [Matrix, Matrix] {
  const readout = outputMatrix(model, outputs);
  const read = range(readout.cols).filter((j) => j === 0 || peak(column(readout, j)) > 0);
  const kept = (matrix: Matrix): Matrix =>
    generate(matrix.rows, read.length, (i, j) => at(matrix, i, read[j]));
  return [kept(joint), kept(readout)];
}

function framesOf(study: PreparedStudy, [states, readout]: [Matrix, Matrix]): ModalFrames {
  const stride = Math.ceil(states.rows / MOST_FRAMES);
  const frames = new Float32Array(Math.ceil(states.rows / stride) * states.cols);
  for (let k = 0; k < states.rows; k += stride)
    frames.set(row(states, k), (k / stride) * states.cols);
  return {
    interval: stride * study.step,
    width: states.cols,
    readout: new Float32Array(readout.data),
    frames,
  };
}

/** The outputs are the staged structure's movements. */
export interface StageSway {
  truth?: ModalFrames;
  estimate?: ModalFrames;
  /** About the largest displacement, in metres: the truth's, where there is one. */
  size: number;
}

export function stageSway({ study, run }: InFront): StageSway {
  const { movements } = stagedIn(drawnIn(study));
  const outputs = movements.map(({ site }): Output => ({ kind: 'displacement', ...site }));
  const responses = [study.truth, run?.response];
  const [truth, estimate] = responses.map(
    (one) => one && framesOf(study, reduced(one, readable(study, one, outputs))),
  );
  const measured = responses.find(Boolean);
  const moving = outputs.filter((_, i) => movements[i].axis.some(Boolean));
  return {
    truth,
    estimate,
    size: measured ? peak(outputPeaks(measured, evenSample(moving, MOST_MEASURED))) : 0,
  };
}

/** The outputs are the gauges of the force, and the figures are those of the table of outputs. */
export interface MemberForces {
  force: Force;
  history: ModalFrames;
  peaks: Float64Array;
  /** When the highest of them came, in seconds. */
  time: number;
  /** Of each at its own peak, if they were asked for. */
  deviations?: Float64Array;
}

const crestsOf = caches.stageOf(1, (run: Run, force: Force, study: PreparedStudy) => {
  const outputs = readable(study, run.response, gaugesOf(stagedIn(drawnIn(study)), force).outputs);
  const [states, readout] = reduced(run.response, outputs);
  const [byTime, candidatesOf] = [transpose(states), candidatesIn(study)];
  const candidates = batchesOf(range(outputs.length), Math.ceil(AT_ONCE / states.rows)).flatMap(
    (batch) => {
      const histories = multiply(rowRange(readout, batch[0], batch.length), byTime);
      return batch.map((_, i): Candidates => candidatesOf(row(histories, i)));
    },
  );
  return { outputs, candidates, history: framesOf(study, [states, readout]) };
});

export function memberForces(
  { study, run }: InFront,
  force: Force,
  withDeviations: boolean,
): MemberForces | undefined {
  if (!run || !forcesOn(drawnIn(study).geometry).includes(force)) return undefined;
  const { outputs, candidates, history } = crestsOf(run, force, study);
  // A deviation costs far more than a peak, which needs one only where it lies in a gap.
  const deviations =
    withDeviations || candidates.some(({ seen }) => seen)
      ? outputDeviationsAt(
          run.response.model,
          run.uncertainty,
          outputs,
          candidates.map(({ highest }) => highest.row),
        )
      : undefined;
  const crests = candidates.map((among, i) => peakAmong(among, deviations?.[i] ?? 0));
  const peaks = Float64Array.from(crests, ({ size }) => size);
  const time = timeOf(study, crests[peakIndex(peaks)]?.row ?? 0);
  return { force, history, peaks, time, deviations: deviations && Float64Array.from(deviations) };
}

/** One output of the run in front: what the table of outputs would say of it, and its history. */
export interface Reading {
  result: OutputResult;
  track: Track;
  estimate: ModalFrames;
  truth?: ModalFrames;
}

export function readingOfOutput({ study, run }: InFront, output: Output): Reading | undefined {
  if (
    !run ||
    [drawnIn(study), run.response.model.structure].some((one) => faultOfOutput(one, output))
  )
    return undefined;
  const result = resultOf(study, run.response, output, deviationOf(run, output));
  const framed = (response: ModalResponse): ModalFrames =>
    framesOf(study, [outputHistory(response, [output]), identity(1)]);
  const track = thinnedTrack(study, motionTrack(study, [run], output));
  return {
    result,
    track,
    estimate: framed(run.response),
    truth: study.truth && framed(study.truth),
  };
}

export interface ModeShape {
  mode: number;
  hertz: number;
  /** Of each of the staged structure's movements, with the largest 1. */
  values: Float64Array;
}

/** `mode` counts from 1. */
export function modeShapeOf(structure: Structure, mode: number): ModeShape | undefined {
  const { shapes } = structure.modes;
  if (mode > shapes.cols) return undefined;
  const basis = { rows: shapes.rows, cols: 1, data: column(shapes, mode - 1) };
  const values = Float64Array.from(stagedIn(structure).movements, ({ site, axis }) =>
    axis.some(Boolean) ? shapeAt(structure, site, basis)[0] : 0,
  );
  const size = peak(values) || 1;
  return {
    mode,
    hertz: frequenciesOf(structure)[mode - 1],
    values: values.map((value) => value / size),
  };
}
