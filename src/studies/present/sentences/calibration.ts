// What a calibration found, in words.
import { listed } from '../../../messages';
import type { Evidence, Verdict } from '../../calibration/verdict';

export const percent = (share: number = NaN): string => `${+(100 * share).toPrecision(2)} %`;

export function verdictReason(verdict: Verdict, evidence: Evidence): string {
  const { unexplained, excess, loadError, reversal } = evidence;
  const [before, after] = [percent(unexplained.before), percent(unexplained.after)];
  const left = `The fit is not applied, because it leaves ${after} of the readings' size unexplained. Its values mean nothing, and the model is kept as it was.`;
  return {
    unexplained: left,
    reversed: `${left} With the sign of ${reversal?.reversed} reversed, a fit leaves only ${percent(reversal?.unexplained)}: check which way the loads and the sensors point.`,
    insignificant:
      'The fit is not significant: it explains the readings no better than chance would allow, so the model is kept as it was.',
    worse: `The fit is not applied, because it recovers the known load worse: the error rises from ${percent(loadError?.before)} to ${percent(loadError?.after)}.`,
    wrongForm: `The fit is not applied, because the model seems to have the wrong form: its misfit falls only from ${before} of the readings' size to ${after}, which is still ${+excess.toPrecision(2)} times the noise. Such a fit can make the estimates worse. Calibrate on a recording whose loads are known.`,
    applied: `The fit is applied. The misfit falls from ${before} of the readings' size to ${after}.`,
  }[verdict];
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

export const UNWEIGHED =
  'With every force unknown, the readings cannot fix the scale of mass and stiffness together, so the masses are trusted, and the forces are in proportion to them. A sensor on one force would fix it.';

export const INAUDIBLE =
  'Nothing is fitted, because no part of the band stands above the noise. Use a longer or livelier recording, or a wider band.';
