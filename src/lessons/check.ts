import { range } from '../linalg/vector';
import { type Measured, measured, type Observation } from './measures';
import type { Comparison, Lesson } from './schema';
import { changedSettings } from './settings';

/** One condition of a check, with its present value. */
export interface Reading {
  label: string;
  value: string;
  holds: boolean;
}

function ratio(top: Measured, bottom: Measured): Measured {
  if (typeof top === 'number' && typeof bottom === 'number' && bottom !== 0) return top / bottom;
  return [top, bottom].find((part) => typeof part === 'object') ?? { missing: 'no ratio' };
}

function satisfies(value: Measured, { is, atLeast, atMost, below }: Comparison): boolean {
  if (is !== undefined) return value === is;
  return (
    typeof value === 'number' &&
    value >= (atLeast ?? -Infinity) &&
    value <= (atMost ?? Infinity) &&
    (below === undefined || value < below)
  );
}

/** In a stranger's words, as a reading. */
const WORDS: Partial<Record<string, string>> = {
  sound: 'steady',
  unstable: 'blows up',
  'not-invertible': 'too few sensors',
};

/** A few digits, or more where rounding would put a number on the wrong side of its bound. */
function shown(value: Measured, claim: Comparison): string {
  if (typeof value === 'object') return value.missing;
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'string') return (claim.measure.kind === 'verdict' && WORDS[value]) || value;
  if (value === Infinity) return 'all';
  if (Number.isInteger(value) && !claim.percent) return String(value);
  const holds = satisfies(value, claim);
  const rounded =
    range(5, claim.percent ? 2 : 3)
      .map((digits) => Number(value.toPrecision(digits)))
      .find((one) => satisfies(one, claim) === holds) ?? value;
  return claim.percent ? asPercent(rounded) : String(rounded);
}

/** With all of the digits that the share has. */
export const asPercent = (share: number): string => `${+(100 * share).toPrecision(12)}\u00a0%`;

export function readClaim(claim: Comparison, observation: Observation): Omit<Reading, 'label'> {
  const top = measured(claim.measure, observation);
  const value = claim.over ? ratio(top, measured(claim.over, observation)) : top;
  return { value: shown(value, claim), holds: satisfies(value, claim) };
}

export interface Check {
  passed: boolean;
  readings: Reading[];
}

/** A reading for each claim, and a last one for the settings that the task leaves alone. */
export function checkLesson(lesson: Lesson, observation: Observation): Check {
  const { claims, mayChange } = lesson.check;
  const changed = changedSettings(lesson.scenario, observation.scenario, mayChange);
  const readings = [
    ...claims.map((claim) => ({ label: claim.label, ...readClaim(claim, observation) })),
    {
      label: 'The rest is as the lesson set it',
      value: changed.length > 0 ? `changed: ${changed.join(', ')}` : 'yes',
      holds: changed.length === 0,
    },
  ];
  return { passed: readings.every(({ holds }) => holds), readings };
}
