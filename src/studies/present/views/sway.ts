import { multiply } from '../../../linalg/dense';
import { fromRows, type Matrix, row, transpose } from '../../../linalg/matrix';
import { peak, range } from '../../../linalg/vector';
import { sitesOf } from '../../../structure/geometry';
import { outputMatrix } from '../../../structure/outputs';
import { atEach } from '../../../structure/quantities';
import type { ModalResponse } from '../../histories';
import type { PreparedStudy } from '../../study';
import { drawnGeometry } from './outline';
import type { Runs } from './signals';

/** Frames for the animation: one row of displacements of the drawn points each, scaled to ±1. */
export interface Sway {
  /** Seconds between frames. */
  interval: number;
  truth?: Float32Array[];
  /** The estimate that is in front. */
  ghost?: { source: number; frames: Float32Array[] };
}

const FRAME_SECONDS = 0.02;
const MOST_FRAMES = 4000;

export function swayOf(study: PreparedStudy, runs: Runs, front: number = -1): Sway {
  const stride = Math.max(
    1,
    Math.round(FRAME_SECONDS / study.step),
    Math.ceil(study.rows / MOST_FRAMES),
  );
  const outputs = atEach(sitesOf(drawnGeometry(study.structure.geometry)), {
    kind: 'displacement',
  });
  const displacements = ({ model, joint }: ModalResponse): Matrix =>
    multiply(
      fromRows(range(Math.ceil(joint.rows / stride)).map((i) => row(joint, i * stride))),
      transpose(outputMatrix(model, outputs)),
    );

  const [truth, ghost] = [study.truth, runs[front]?.response].map(
    (response) => response && displacements(response),
  );
  const size = peak((truth ?? ghost)?.data ?? []) || 1;
  const framesOf = (history: Matrix): Float32Array[] =>
    range(history.rows).map((k) => Float32Array.from(row(history, k), (value) => value / size));
  return {
    interval: stride * study.step,
    truth: truth && framesOf(truth),
    ghost: ghost && { source: front, frames: framesOf(ghost) },
  };
}
