// Whether a fit is applied, and why.
import { chiSquareLimit, median } from '../../signals/statistics';
import type { StoreyGroup } from './groups';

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

export type Verdict =
  'applied' | 'reversed' | 'unexplained' | 'insignificant' | 'worse' | 'wrongForm';

export function verdictOn(evidence: Evidence): Verdict {
  const { gain, determined, unexplained, excess, loadError, reversal } = evidence;
  const { before, after } = unexplained;
  if (reversal && reversal.unexplained < Math.min(CURED * after, MOST_LEFT.ofForm))
    return 'reversed';
  if (after > MOST_LEFT[excess > LARGEST_EXCESS ? 'ofForm' : 'ofNoise']) return 'unexplained';
  if (!(2 * gain > chiSquareLimit(Math.max(1, determined)))) return 'insignificant';
  if (loadError) return loadError.after > SAME_ERROR * loadError.before ? 'worse' : 'applied';
  return excess > LARGEST_EXCESS && after > DECISIVE * before ? 'wrongForm' : 'applied';
}

type Storeys = { factor: number; deviation: number }[];

/** A loss smaller than this share is within what drawings get wrong. */
export const NOTABLE_LOSS = 0.05;

/** Marks what has its whole ±2σ range below both the believed stiffness and the typical storey's. */
export function withWeakened(
  groups: StoreyGroup[],
  storeys: Storeys,
): { groups: StoreyGroup[]; weakened: number[]; singledOut: number[] } {
  const factors = storeys.map(({ factor }) => factor);
  const limit = (1 - NOTABLE_LOSS) * Math.min(1, median(factors, 'upper'));
  const isWeak = ({ factor, deviation }: Storeys[number]): boolean =>
    factor * Math.exp(2 * deviation) < limit;
  return {
    groups: groups.map((group) => ({ ...group, weakened: isWeak(group) })),
    weakened: storeys.flatMap((storey, i) => (isWeak(storey) ? i + 1 : [])),
    singledOut: groups
      .filter(isWeak)
      .flatMap((group) => (group.storeys.length === 1 ? group.storeys : [])),
  };
}
