import { Refusal } from '../errors';
import { LIMITS } from '../limits';
import { covarianceGrid } from './covariance-grid';

export interface RunSize {
  /** The length of [x; p], and the numbers of loads and sensors. */
  joint: number;
  m: number;
  d: number;
  rows: number;
  windows: number[];
  /** Whether whole covariances are kept. */
  covariances: boolean;
}

/** Copies of a history that reading it out and re-timing it hold at once. */
const WORKING_COPIES = 2;
/** Square matrices that a step works in, and that are held for each row of the covariance grid. */
const SQUARES = { step: 12, gridRow: 2 };

/** About the most numbers that the recursive engine holds at once. */
function numbersHeld({ joint, m, d, rows, windows, covariances }: RunSize): number {
  const longest = windows[windows.length - 1];
  const lags = longest === Infinity ? 1 : longest;
  const histories = rows * (joint * (windows.length + WORKING_COPIES) + d + 3 * m);
  const window = lags * (joint * (d + 2 * m + 2) + 2 * d * (m + 1));
  // The tape of gains holds one stretch of √rows, and a checkpoint for each stretch.
  const tape = longest > 0 ? 2 * Math.sqrt(rows) : 0;
  const grid = covariances ? SQUARES.gridRow * covarianceGrid(rows).length : 0;
  return histories + window + (SQUARES.step + tape + grid) * Math.max(joint, d) ** 2;
}

const gigabytes = (numbers: number): number => +((8 * numbers) / 2 ** 30).toPrecision(3);

/** Why the run does not fit in memory, or null if it does. */
export function memoryShortfall(size: RunSize): string | null {
  const needed = numbersHeld(size);
  if (needed <= LIMITS.workingEntries) return null;
  const longest = size.windows[size.windows.length - 1];
  const window = longest === Infinity ? 'the whole record as the window' : `a window of ${longest}`;
  return `${size.rows} samples of ${size.joint} states and ${size.d} sensors, with ${window}, need ${gigabytes(needed)} GB of memory, and the limit is ${gigabytes(LIMITS.workingEntries)} GB. Shorten the record or the window, or keep fewer modes.`;
}

export function requireRunFitsMemory(size: RunSize): void {
  const cause = memoryShortfall(size);
  if (cause) throw new Refusal(cause);
}
