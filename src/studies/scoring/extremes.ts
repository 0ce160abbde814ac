// A recording's crests are sought between its samples. A simulation's are read at the samples, as
// its truth is.
import { type Crest, highestCrest, highestSample, withCrests } from '../../signals/crests';
import type { LoadedStructure } from '../prepare/loaded-structure';
import { missingIn, unreadIn } from './observed';

/** A history's highest crest, and where that is in a gap, the highest outside the gaps. */
export interface Candidates {
  highest: Crest;
  seen?: Crest;
}

/** A crest in a gap is a guess if its deviation is over this share of the highest that was seen, */
const UNSURE = 0.03;
/** and it is not higher than that by so many deviations. */
const CLEARLY = 3;

const without = (history: Float64Array, rows?: ArrayLike<number>): Float64Array =>
  rows ? history.map((value, k) => (rows[k] ? NaN : value)) : history;

/** Returns what finds the candidates of a history. */
export function candidatesIn(study: LoadedStructure): (history: Float64Array) => Candidates {
  const [missing, unread] = [missingIn(study), unreadIn(study)];
  return (history) => {
    const sample = highestSample(history);
    // Interpolation would spread the error of a row that no sensor read to the crests beside it.
    const crest = study.recordings ? highestCrest(without(history, unread)) : sample;
    const highest = crest.size < sample.size ? sample : crest;
    const isInGap = missing?.[highest.row];
    return { highest, seen: isInGap ? highestCrest(without(history, missing)) : undefined };
  };
}

/** `deviation` is that of the highest. A method's guess can swing far out in a gap, and is no peak. */
export function peakAmong({ highest, seen }: Candidates, deviation: number): Crest {
  const isGuess =
    seen && deviation > UNSURE * seen.size && highest.size - seen.size < CLEARLY * deviation;
  return isGuess ? seen : highest;
}

export const crestsIn = ({ recordings }: LoadedStructure, history: Float64Array): Float64Array =>
  recordings ? withCrests(history) : history;

/** As `crestsIn`, but none leans on a row that no sensor read. One false crest decides a chance. */
export function sureCrestsIn(study: LoadedStructure, history: Float64Array): Float64Array {
  const crested = crestsIn(study, without(history, unreadIn(study)));
  return crested.map((value, k) => (Number.isNaN(value) ? history[k] : value));
}
