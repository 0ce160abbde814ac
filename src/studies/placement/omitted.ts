// The motion that a reduced model leaves out, under the design load.
import { subtract } from '../../linalg/matrix';
import { rms } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import { withFrame } from '../../scenario/sensors';
import { respond } from '../../structure/response';
import { Cache, identityOf, perObject } from '../execution/cache';
import { outputHistory } from '../histories';
import type { Truth } from '../prepare/truth';
import { errorsByPoint, type ErrorsByPoint } from '../scoring/scores';
import type { DesignCase } from './design-case';

export interface Omitted {
  /** Its δ at each point, which no layout removes. */
  byPoint: ErrorsByPoint;
  /** Its RMS in a sensor's reading. */
  readBy(sensor: Sensor): number;
}

const omissions = perObject<Truth, Cache<Omitted>>(() => new Cache(1));

/** Null for a full model, and for a wrong one, whose motion differs for other reasons too. */
export function omittedMotion({ truth, model, transition, scenario }: DesignCase): Omitted | null {
  if (model.modeCount === truth.model.modeCount || scenario.model.stiffnessError) return null;
  return omissions(truth).get(identityOf(model), () => {
    const kept = { model, joint: respond(transition, truth.loads) };
    const sizes = new Cache<number>(Infinity);
    return {
      byPoint: errorsByPoint(truth, kept),
      readBy(sensor) {
        const outputs = [withFrame(sensor)];
        return sizes.get(outputs, () =>
          rms(subtract(outputHistory(truth, outputs), outputHistory(kept, outputs)).data),
        );
      },
    };
  });
}
