import { countOf } from '../../estimators/conditions';
import { METHOD_IDS, type MethodId } from '../../estimators/methods';
import type { Complex } from '../../linalg/general';
import { peak, range } from '../../linalg/vector';
import { type Message, methodRef, say } from '../../messages';
import { DEFAULT_WINDOW, windowOf } from '../../scenario/parse';
import type { Estimator, Sensor } from '../../scenario/schema';
import { hertzOf } from '../../structure/dynamics';
import { describeSensor } from '../../structure/labels';
import { QUANTITIES } from '../../structure/quantities';
import type { PreparedStudy } from '../study';
import { type Amplification, amplificationOf } from './amplification';
import { obstacleTo } from './applicability';
import { likelyCures } from './candidates';
import { modesSeen } from './modes-seen';
import { type SampledModel, scaledProblem } from './scaled';
import { ON_CIRCLE, transmissionZeros } from './zeros';

export type Verdict = 'sound' | 'drifts' | 'unstable' | 'not-invertible';

/** What the unbiased methods can do with a layout, from the model alone. */
export interface Diagnosis {
  verdict: Verdict;
  reasons: Message[];
  /** One more sensor that would make the layout sound. */
  cure?: Sensor;
  /** Where a sound layout turns a little noise into a large error. */
  amplification?: Amplification;
  zeros: Complex[];
  /** `seen` is the largest motion of a sensor in the mode, over the largest of any point. */
  modes: { hertz: number; seen: number }[];
  /** For each method, the condition that it fails, or null. */
  obstacles: Record<MethodId, Message | null>;
}

const radius = ({ real, imaginary }: Complex): number => Math.hypot(real, imaginary);

function verdictOn(
  sampled: SampledModel,
  sensors: readonly Sensor[],
): Pick<Diagnosis, 'verdict' | 'zeros'> {
  const zeros = sensors.length > 0 ? transmissionZeros(scaledProblem(sampled, sensors)) : null;
  if (!zeros) return { verdict: 'not-invertible', zeros: [] };
  const outermost = peak(zeros.map(radius));
  if (outermost > 1 + ON_CIRCLE) return { verdict: 'unstable', zeros };
  return { verdict: outermost > 1 - ON_CIRCLE ? 'drifts' : 'sound', zeros };
}

function explain(
  sampled: SampledModel,
  sensors: readonly Sensor[],
  { verdict, zeros }: ReturnType<typeof verdictOn>,
): string {
  const loads = sampled.model.loads.length;
  switch (verdict) {
    case 'sound':
      return 'The sensors see every load at every frequency, so the error of an unbiased estimate stays bounded.';
    case 'not-invertible':
      return sensors.length < loads
        ? `${countOf(sensors.length, 'sensor')} cannot recover ${countOf(loads, 'load')}: an unbiased estimate needs a sensor for each.`
        : 'Different loads give these sensors the same readings, so no unbiased estimate exists.';
    case 'unstable': {
      const growth = +peak(zeros.map(radius)).toPrecision(growthDigits(peak(zeros.map(radius))));
      return `The sensors feel the load too late and too faintly to undo it: an unbiased estimate's error grows ${growth}-fold at every step.`;
    }
    case 'drifts': {
      const angle = Math.min(
        ...zeros
          .filter((zero) => radius(zero) > 1 - ON_CIRCLE)
          .map(({ real, imaginary }) => Math.abs(Math.atan2(imaginary, real))),
      );
      if (angle > ON_CIRCLE) {
        return `The sensors cannot see a load at ${+(angle / (2 * Math.PI * sampled.step)).toPrecision(3)} Hz, so the estimate will drift at that frequency.`;
      }
      const blind = sensors.some(({ kind }) => !QUANTITIES[kind].rate)
        ? 'These sensors cannot see every'
        : 'Accelerometers and velocity sensors cannot see a';
      return `${blind} constant load, so the estimate will drift.`;
    }
  }
}

/** Enough to tell a growth from 1. */
function growthDigits(growth: number): number {
  return 2 + Math.max(0, Math.ceil(-Math.log10(growth - 1)));
}

export function diagnose(sampled: SampledModel, sensors: readonly Sensor[]): Diagnosis {
  const { eigenvalues, modeCount } = sampled.model;
  const seen = modesSeen(sampled.model, sensors);
  const finding = verdictOn(sampled, sensors);
  const reasons: Message[] = [explain(sampled, sensors, finding)];
  let cure: Sensor | undefined;
  if (finding.verdict !== 'sound' && sampled.recordings) {
    reasons.push(
      say`Use ${methodRef('adaptive')} or ${methodRef('latent')}, which have a prior on the load and so stay bounded.`,
    );
  } else if (finding.verdict !== 'sound') {
    cure = likelyCures(sampled, sensors).find(
      (extra) => verdictOn(sampled, [...sensors, extra]).verdict === 'sound',
    );
    reasons.push(
      cure
        ? `Add ${describeSensor(sampled.structure.geometry, cure)}.`
        : 'One more sensor is not enough. Put a displacement sensor at each load.',
    );
  }
  return {
    verdict: finding.verdict,
    reasons,
    cure,
    zeros: finding.zeros,
    modes: range(modeCount).map((mode) => ({
      hertz: hertzOf(eigenvalues[mode]),
      seen: seen[mode],
    })),
    obstacles: Object.fromEntries(
      METHOD_IDS.map((method) => [
        method,
        sensors.length > 0 ? obstacleTo(method, sampled, sensors) : reasons[0],
      ]),
    ) as Diagnosis['obstacles'],
  };
}

/** With the noise that reaches the universal smoother, at the scenario's window for it. */
export function diagnoseStudy(study: PreparedStudy, estimators: readonly Estimator[]): Diagnosis {
  const diagnosis = diagnose(study, study.sensors);
  if (diagnosis.verdict !== 'sound') return diagnosis;
  const smoother = estimators.find(({ method }) => method === 'us');
  const amplification = amplificationOf(study, smoother ? windowOf(smoother) : DEFAULT_WINDOW);
  return amplification ? { ...diagnosis, amplification } : diagnosis;
}
