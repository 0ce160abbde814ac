// The motion that a reduced model leaves out, under the design load.
import { subtract } from '../../linalg/matrix';
import { respond } from '../../linalg/response';
import { rms } from '../../linalg/vector';
import type { ModalModel } from '../../structure/modal-model';
import type { Output } from '../../structure/quantities';
import { Cache, identityOf, perObject } from '../execution/cache';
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

const omissions = perObject<Truth, Cache<Omitted>>(() => new Cache(1));

export const keepsEveryMode = ({ modeCount, eigenvalues }: ModalModel, { model }: Truth): boolean =>
  modeCount === model.modeCount && eigenvalues.length >= model.eigenvalues.length;

/** Null for a full model, and for a wrong one, whose motion differs for other reasons too. */
export function omittedMotion({
  truth,
  model,
  transition,
  wrongModel,
}: DesignCase): Omitted | null {
  if (wrongModel || keepsEveryMode(model, truth)) return null;
  return omissions(truth).get(identityOf(model), () => {
    const kept = { model, joint: respond(transition, truth.loads) };
    const sizes = new Cache<number>(Infinity);
    return {
      byPoint: errorsByPoint(truth, kept),
      readBy(output) {
        const outputs = [output];
        return sizes.get(outputs, () =>
          rms(subtract(outputHistory(truth, outputs), outputHistory(kept, outputs)).data),
        );
      },
    };
  });
}
