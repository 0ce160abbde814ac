// The motion that a reduced model leaves out, under the design load.
import { column, subtract } from '../../../linalg/matrix';
import { respond } from '../../../linalg/response';
import { batchesOf, rms } from '../../../linalg/vector';
import type { ModalModel } from '../../../structure/modal-model';
import type { Output } from '../../../structure/quantities';
import { caches, memo } from '../../execution/cache';
import { outputHistory } from '../../histories';
import type { Truth } from '../../prepare/truth';
import { errorsByPoint, type ErrorsByPoint } from '../../scoring/scores';
import type { DesignCase } from '../design-case';

export interface Omitted {
  /** Its δ at each point, which no layout removes. */
  byPoint: ErrorsByPoint;
  /** Its RMS in a sensor's reading, or in another output. */
  readBy(output: Output): number;
  readByEach(outputs: Output[]): number[];
}

/** Histories are worked out together until they hold this many numbers. */
const BATCH_ENTRIES = 2 ** 20;

/** A figure of each output's history. */
export const inBatches = <One extends Output>(
  { joint }: Truth,
  outputs: One[],
  figuresOf: (some: One[]) => number[],
): number[] => batchesOf(outputs, Math.ceil(BATCH_ENTRIES / joint.rows)).flatMap(figuresOf);

const omittedBy = caches.stageOf(
  1,
  (truth: Truth, { model, transition }: Pick<DesignCase, 'model' | 'transition'>): Omitted => {
    const kept = { model, joint: respond(transition, truth.loads) };
    const readByEach = (outputs: Output[]): number[] =>
      inBatches(truth, outputs, (some) => {
        const missed = subtract(outputHistory(truth, some), outputHistory(kept, some));
        return some.map((_, i) => rms(column(missed, i)));
      });
    return {
      byPoint: errorsByPoint(truth, kept),
      readBy: memo(Infinity, (output: Output) => readByEach([output])[0]),
      readByEach,
    };
  },
);

export const keepsEveryMode = ({ modeCount, eigenvalues }: ModalModel, { model }: Truth): boolean =>
  modeCount === model.modeCount && eigenvalues.length >= model.eigenvalues.length;

/** Null for a full model, and for a wrong one, whose motion differs for other reasons too. */
export function omittedMotion({
  truth,
  model,
  transition,
  wrongModel,
}: DesignCase): Omitted | null {
  return wrongModel || keepsEveryMode(model, truth)
    ? null
    : omittedBy(truth, { model, transition });
}
