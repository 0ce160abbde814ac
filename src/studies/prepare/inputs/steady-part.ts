// Says what the conditioning took out of the gauges, since the peaks then lack it too.
import { excerpt, shortList } from '../../../formats/text/excerpt';
import { peak, rms } from '../../../linalg/vector';
import { fieldRef, type Message, say } from '../../../messages';
import type { Measured } from '../../../scenario/setup';
import type { Rows } from '../../../signals/quiet';
import { partMeans, present, withoutMean } from '../../../signals/statistics';
import type { Column, Conditioned } from './condition';

export interface SteadyPart {
  /** A sentence to stand beside a peak. */
  remark: string;
  /** Whether peaks are of the varying part alone. Otherwise they count from a quiet stretch. */
  isLost: boolean;
}

interface Context {
  start: number;
  step: number;
  measurements: Measured['measurements'];
}

interface Said {
  steadyPart?: SteadyPart;
  notes: Message[];
}

/** A steady part below this share of what is left of a gauge's peak is not worth a word. */
const SLIGHT = 0.03;
/** A drift may have no mean over the record, so it is sought in this many parts of it. */
const PARTS = 3;

const REMOVE_MEAN = fieldRef('measurements', 'removeMean');

/** A gauge that is all noise has a mean by chance, which does not count. */
function lostSteadyPart(before: Float64Array, after: Float64Array): boolean {
  const removed = present(before.map((value, k) => value - after[k]));
  const byChance = 3 * rms(present(withoutMean(after))) * Math.sqrt(PARTS / removed.length);
  return peak(partMeans(removed, PARTS)) > Math.max(SLIGHT * peak(after), byChance);
}

const namesOf = (columns: Column[]): string => shortList(columns.map(({ name }) => excerpt(name)));

function saidOfLoss(changed: Column[], { band, zero }: Measured['measurements']): Said {
  const [names, low] = [namesOf(changed), band?.[0]];
  const consequence =
    'Peaks then lack any steady load, and where one would change them, the chance of passing a limit is left out.';
  if (low) {
    const remark = `Varying part only: the band removed the mean, and any steady part slower than ${low} Hz.`;
    const note = say`The band removed a steady part from ${names}: the mean, and what is slower than ${low} Hz. ${consequence} It can be kept only if ${fieldRef('measurements', 'band')} starts at 0.`;
    return { steadyPart: { remark, isLost: true }, notes: [note] };
  }
  const cause = zero === 'mean' ? '' : ', as no quiet stretch gave a zero';
  const remark = 'Varying part only: the mean was removed, and with it any steady load.';
  const note = say`The mean was removed from ${names}${cause}. ${consequence} If the readings are zero under no load, change ${REMOVE_MEAN} to keep their steady part.`;
  return { steadyPart: { remark, isLost: true }, notes: [note] };
}

function saidOfRest(
  columns: Column[],
  changed: Column[],
  { stretches, rival, levels, isAtMean }: NonNullable<Conditioned['rest']>,
  { start, step }: Context,
): Said {
  if (isAtMean && changed.length === 0) return { notes: [] };
  // To the step, however large the clock's reading is.
  const decimals = Math.max(0, Math.ceil(-Math.log10(step)));
  const timeAt = (row: number): number => +(start + row * step).toFixed(decimals);
  const during = ([first, end]: Rows): string => `from ${timeAt(first)} to ${timeAt(end - 1)} s`;
  const zeroed = columns.filter((_, i) => levels[i] !== undefined);
  const unread = columns.filter((one) => one.isGauge && !zeroed.includes(one));
  const stretch = `the quiet stretch ${during(stretches[0])}`;
  const notes = [
    `The zero of ${namesOf(zeroed)} is the level in ${stretch}, when no load is taken to act.`,
    changed.length > 0 &&
      say`That removed a steady part from ${namesOf(changed)}. If it is a load, and not an offset, change ${REMOVE_MEAN} to keep it.`,
    rival &&
      `The gauges also rest at another level, ${during(rival)}, and the readings do not show which of the two bears no load.`,
    unread.length > 0 &&
      !isAtMean &&
      `No sample of ${namesOf(unread)} lies in that stretch, so the mean was removed instead.`,
  ].filter((note) => note !== false && note !== undefined);
  const remark = `Counted from ${stretch}: any steady load that stood then is left out.`;
  return {
    steadyPart: changed.length > 0 ? { remark, isLost: false } : undefined,
    notes: [notes.reduce((all, sentence) => say`${all} ${sentence}`)],
  };
}

export function steadyPartOf(
  columns: Column[],
  { values, rest }: Conditioned,
  context: Context,
): Said {
  const changed = columns.filter((one, i) => one.isGauge && lostSteadyPart(one.values, values[i]));
  if (rest) return saidOfRest(columns, changed, rest, context);
  return changed.length > 0 ? saidOfLoss(changed, context.measurements) : { notes: [] };
}
