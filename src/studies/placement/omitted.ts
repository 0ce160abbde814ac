// The motion that a reduced model leaves out, under the design load.
import { subtract } from '../../linalg/matrix';
import { respond } from '../../linalg/response';
import { rms } from '../../linalg/vector';
import type { ModalModel } from '../../structure/modal-model';
import type { Output } from '../../structure/quantities';
import { caches, memo } from '../execution/cache';
import { outputHistory } from '../histories';
import type { Truth } from '../prepare/truth';
import { errorsByPoint, type ErrorsByPoint } from '../scoring/scores';
import type { DesignCase } from './design-case';

export interface Omitted {
  /** Its δ at each point, which no layout removes. */
  byPoint: ErrorsByPoint;
  /** Its RMS in a sensor's reading, or in another output. */
  readBy(output: Output): number;
}

const omittedBy = caches.stageOf(
  1,
  (truth: Truth, { model, transition }: Pick<DesignCase, 'model' | 'transition'>): Omitted => {
    const kept = { model, joint: respond(transition, truth.loads) };
    return {
      byPoint: errorsByPoint(truth, kept),
      readBy: memo(Infinity, (output: Output) =>
        rms(subtract(outputHistory(truth, [output]), outputHistory(kept, [output])).data),
      ),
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
