import type { OutputResult } from '../scoring/outputs';
import { formatNumber } from './labels';

/** What must be read with an output's figures, wherever they are shown. */
export function remarksOn(output: OutputResult): string[] {
  const { steadyPart, limit, exceedance, guessInGap, countedSeconds } = output;
  const remarks = [
    steadyPart,
    limit && exceedance === undefined && 'So it is not known whether the limit was passed.',
    guessInGap &&
      'The peak is the highest outside the gaps. Its band is wide because a gap may hold a higher one.',
    countedSeconds &&
      `Fatigue is counted over the ${formatNumber(countedSeconds)} s that the gaps leave.`,
  ];
  return remarks.filter((remark) => typeof remark === 'string');
}
