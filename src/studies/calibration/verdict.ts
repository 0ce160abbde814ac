// Whether a fit is applied, and why.
import { listed } from '../../messages';
import { layoutName } from '../../scenario/sensors';
import { chiSquareLimit, median } from '../../signals/statistics';
import { QUANTITIES } from '../../structure/quantities';
import type { Undetermined } from './undetermined';

export interface BeforeAfter<Value = number> {
  before: Value;
  after: Value;
}

/** What is left when the fit is made again, with the sign of a load or of all reversed. */
export interface Reversal {
  reversed: string;
  unexplained: number;
}

export interface Evidence {
  /** In log-likelihood, after what the priors charge. */
  gain: number;
  /** How many numbers the readings fixed. */
  determined: number;
  unexplained: BeforeAfter;
  /** The RMS of the misfit that is left, over that of the noise. */
  excess: number;
  /** Where the loads are known, their relative error when they are estimated instead. */
  loadError?: BeforeAfter;
  reversal?: Reversal;
}

/** Above this many times the noise, a misfit is the model's. */
export const LARGEST_EXCESS = 1.5;
/** A model of the wrong form still helps if it leaves less than this share of the misfit before. */
const DECISIVE = 1 / 3;
/** Recovering a load has noise of its own, so a loss below this ratio is no loss. */
const SAME_ERROR = 1.05;

/** A fit that leaves more than this share is tried again with the loads reversed. */
export const SUSPECT_SHARE = 0.5;
/** A reversal is the cause if it leaves less than this share of what the fit did. */
const CURED = 0.75;
/** A fit may leave half of the readings' power, or more where what it leaves looks like noise. */
const MOST_LEFT = { ofForm: Math.SQRT1_2, ofNoise: 0.9 };

export const percent = (share: number): string => `${+(100 * share).toPrecision(2)} %`;

/** Why a fit says nothing of the structure, however much it gains; undefined if it does. */
export function failureOf({ unexplained, excess, reversal }: Evidence): string | undefined {
  const { after } = unexplained;
  const left = `The fit is not applied, because it leaves ${percent(after)} of the readings' size unexplained. Its values mean nothing, and the model is kept as it was.`;
  if (reversal && reversal.unexplained < Math.min(CURED * after, MOST_LEFT.ofForm)) {
    return `${left} With the sign of ${reversal.reversed} reversed, a fit leaves only ${percent(reversal.unexplained)}: check which way the loads and the sensors point.`;
  }
  return after > MOST_LEFT[excess > LARGEST_EXCESS ? 'ofForm' : 'ofNoise'] ? left : undefined;
}

export function verdictOn(evidence: Evidence): { applied: boolean; reason: string } {
  const { gain, determined, unexplained, excess, loadError } = evidence;
  const [before, after] = [percent(unexplained.before), percent(unexplained.after)];
  const failure = failureOf(evidence);
  if (failure) return { applied: false, reason: failure };
  if (!(2 * gain > chiSquareLimit(Math.max(1, determined)))) {
    return {
      applied: false,
      reason:
        'The fit is not significant: it explains the readings no better than chance would allow, so the model is kept as it was.',
    };
  }
  if (loadError && loadError.after > SAME_ERROR * loadError.before) {
    return {
      applied: false,
      reason: `The fit is not applied, because it recovers the known load worse: the error rises from ${percent(loadError.before)} to ${percent(loadError.after)}.`,
    };
  }
  if (!loadError && excess > LARGEST_EXCESS && unexplained.after > DECISIVE * unexplained.before) {
    return {
      applied: false,
      reason: `The fit is not applied, because the model seems to have the wrong form: its misfit falls only from ${before} of the readings' size to ${after}, which is still ${+excess.toPrecision(2)} times the noise. Such a fit can make the estimates worse. Calibrate on a recording whose loads are known.`,
    };
  }
  return {
    applied: true,
    reason: `The fit is applied. The misfit falls from ${before} of the readings' size to ${after}.`,
  };
}

/** "storey 3", or "modes 1 to 4 and 7". */
export function numbered(noun: string, numbers: number[]): string {
  const runs = numbers
    .filter((number) => !numbers.includes(number - 1))
    .flatMap((first) => {
      const last =
        numbers.find((number) => number >= first && !numbers.includes(number + 1)) ?? first;
      return last > first + 1 ? [`${first} to ${last}`] : [...new Set([first, last])].map(String);
    });
  return `${noun}${numbers.length > 1 ? 's' : ''} ${listed(runs)}`;
}

export const storeysNamed = (storeys: number[]): string => numbered('storey', storeys);

type Storeys = { factor: number; deviation: number }[];

/** A loss smaller than this share is within what drawings get wrong. */
const NOTABLE_LOSS = 0.05;

/** Those whose whole ±2σ range lies below both the believed stiffness and the typical storey's. */
export function weakenedIn(storeys: Storeys): number[] {
  const limit =
    (1 - NOTABLE_LOSS) *
    Math.min(
      1,
      median(
        storeys.map(({ factor }) => factor),
        'upper',
      ),
    );
  return storeys.flatMap(({ factor, deviation }, i) =>
    factor * Math.exp(2 * deviation) < limit ? i + 1 : [],
  );
}

export function weakenedReason(weakened: number[], storeys: Storeys): string {
  const weakest = Math.min(...weakened.map((storey) => storeys[storey - 1].factor));
  const verb =
    weakened.length > 1
      ? 'stand out as weaker than the rest, with as little as'
      : 'stands out as weaker than the rest, with';
  return `S${storeysNamed(weakened).slice(1)} ${verb} ${percent(weakest)} of the stiffness that was believed.`;
}

export function undeterminedReason({ storeys, sensor, cured = [] }: Undetermined): string {
  const vague = `These sensors cannot determine the stiffness of ${storeysNamed(storeys)}.`;
  if (!sensor) return `${vague} No one sensor would: it takes several, or a livelier recording.`;
  const { name } = QUANTITIES[sensor.kind].sensor;
  const all = storeys.length > 1 ? 'them' : 'it';
  return `${vague} Adding ${name} on floor ${sensor.at} (${layoutName([sensor])}) would determine ${cured.length < storeys.length ? storeysNamed(cured) : all}.`;
}

export const UNWEIGHED =
  'With every force unknown, the readings cannot fix the scale of mass and stiffness together, so the masses are trusted, and the forces are in proportion to them. A sensor on one force would fix it.';

export const INAUDIBLE =
  'Nothing is fitted, because no part of the band stands above the noise. Use a longer or livelier recording, or a wider band.';
