// Tests one cause of a bad fit: that a load was recorded with the opposite sign to the sensors.
import { at, generate } from '../../linalg/matrix';
import { leastBy, range } from '../../linalg/vector';
import { unexplainedShare } from './recovery';
import { Search } from './search';
import { bestFit } from './stages';
import type { Reversal } from './verdict';

/** Each trial is a whole fit, so more loads than this are reversed only all together. */
const MOST_TRIED_ALONE = 3;

/** Fits again with loads reversed, and gives the trial that leaves the least. */
export function bestReversal({ family, onEvaluation }: Search): Reversal | undefined {
  const { loads } = family.lines;
  if (!loads) return undefined;
  const all = range(loads.cols, 1);
  const alone = all.length > 1 && all.length <= MOST_TRIED_ALONE ? all : [];
  const trials = [undefined, ...alone].map((load) => {
    const signs = all.map((j) => (j === (load ?? j) ? -1 : 1));
    const lines = {
      ...family.lines,
      loads: generate(loads.rows, loads.cols, (i, j) => signs[j] * at(loads, i, j)),
    };
    const search = new Search(family.on(family.setup, lines), onEvaluation);
    return {
      reversed: load ? `load ${load}` : all.length > 1 ? 'every load' : 'the load',
      unexplained: unexplainedShare(search.misfitAt(bestFit(search).point), lines),
    };
  });
  return leastBy(trials, ({ unexplained }) => unexplained);
}
