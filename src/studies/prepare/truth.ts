import { identity, type Matrix, rowRange, transpose } from '../../linalg/matrix';
import { peak } from '../../linalg/vector';
import { part, withWorkspace } from '../../linalg/workspace';
import { evenSample } from '../../signals/thin';
import type { ModalModel } from '../../structure/modal-model';
import { carriedByGround, outputMatrix } from '../../structure/outputs';
import { atEach, isMotion, type Output, sitesFor } from '../../structure/quantities';
import { caches } from '../execution/cache';
import type { ModalResponse } from '../histories';

/** What really happened in a simulation. */
export interface Truth extends ModalResponse {
  /** With a first row for t = 0. */
  loads: Matrix;
}

export type Peaks = Record<'displacement' | 'velocity' | 'input', Float64Array>;

const BAND_ROWS = 128;

/**
 * A point that moves less than this share of the liveliest one is still, but for rounding. A fine
 * mesh leaves more of that in its modes.
 */
const stillShare = ({ structure }: ModalModel): number => (structure.adapter.meshed ? 1e-6 : 1e-9);

/** The largest magnitude in each column of (the history's columns from `first`) · weights. */
function columnPeaks(history: Matrix, first: number, weights: Matrix): Float64Array {
  const peaks = new Float64Array(weights.cols);
  withWorkspace((ws) => {
    const [band, right, out] = [
      ws.allocate(BAND_ROWS, history.cols),
      ws.load(weights),
      ws.allocate(BAND_ROWS, weights.cols),
    ];
    const { heap } = ws;
    for (let k = 0; k < history.rows; k += BAND_ROWS) {
      const count = Math.min(BAND_ROWS, history.rows - k);
      ws.write(band, rowRange(history, k, count));
      ws.multiply(out, part(band, 0, first, count, weights.rows), right);
      for (let i = 0, entry = out.offset; i < count; i++) {
        for (let j = 0; j < peaks.length; j++)
          peaks[j] = Math.max(peaks[j], Math.abs(heap[entry++]));
      }
    }
  });
  return peaks;
}

/** The true peak of each point and load. It is 0 for a point that stays still. */
export const peaksOf = caches.stageOf(1, ({ model, joint }: Truth): Peaks => {
  const [r, m] = [model.eigenvalues.length, model.loads.length];
  const motion = (first: number): Float64Array => {
    const peaks = columnPeaks(joint, first, transpose(model.shapes));
    const threshold = stillShare(model) * peak(peaks);
    return peaks.map((value) => (value > threshold ? value : 0));
  };
  return {
    displacement: motion(0),
    velocity: motion(r),
    input: columnPeaks(joint, 2 * r, identity(m)),
  };
});

/** The largest magnitude that each output reaches. */
export function outputPeaks(
  { model, joint }: ModalResponse,
  outputs: readonly Output[],
): Float64Array {
  return columnPeaks(joint, 0, transpose(outputMatrix(model, outputs)));
}

/** Enough sites to tell a size from rounding. */
const MOST_COMPARED = 500;

const largestAnywhere = caches.stageOf(Infinity, (truth: Truth, output: Output) => {
  const sites = sitesFor(truth.model.structure.geometry, output.kind);
  return peak(outputPeaks(truth, atEach(evenSample(sites, MOST_COMPARED), output)));
});

/** The size beside which an output's own may be mere rounding: that of its kind at any point. */
function yardstick(truth: Truth, output: Output): number {
  const { kind, weights, modulus, height } = output;
  if (weights) return peak(peaksOf(truth).displacement) * peak(weights.map(({ weight }) => weight));
  return largestAnywhere(truth, { kind, modulus, height });
}

/** Whether an output whose history is of this size stays at zero, but for rounding. */
export function isStill(truth: Truth, output: Output, size: number): boolean {
  const { model } = truth;
  if (model.loads.some((load) => carriedByGround(model, output, load) !== 0)) return false;
  if (isMotion(output.kind) && output.at) return peaksOf(truth).displacement[output.at - 1] === 0;
  return size <= stillShare(model) * yardstick(truth, output);
}
