// Predicts each channel from the rest. It is given a problem, which holds no truth.
import type { Problem } from '../../estimators/method';
import { withSensors } from '../../estimators/some-sensors';
import { column, fromColumns } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { type Band, bridged } from '../../signals/band-pass';
import { brokenRows, liveliest } from '../../signals/spectra/lines';
import { suitsLines } from '../tuning/in-band/cost';
import { type Verdict, verdictOn } from './blame';
import { Panel } from './panel';

/** The work grows as the fifth power of a panel's size, so many sensors are dealt into several. */
const SPARE_IN_PANEL = 7;
const MOST_ROWS = 2 ** 15;
/** A delay is sought up to this share of the record, and this many samples. */
const REACH = { share: 0.1, samples: 1000 };

/** The liveliest stretch that has no long gap. */
function unbroken(problem: Problem): Problem {
  const columns = range(problem.y.cols).map((j) => column(problem.y, j));
  const stretch = liveliest(columns, brokenRows(columns), MOST_ROWS);
  return {
    ...problem,
    y: fromColumns(columns.map((values) => bridged(values.subarray(...stretch)))),
  };
}

/** Nothing is found where there is no sensor to spare, or too little of the record. */
export function crossCheck(problem: Problem, eigenvalues: Float64Array, band?: Band): Verdict {
  const [count, loads] = [problem.y.cols, problem.dynamics.G.cols];
  const panels = Math.ceil(count / Math.max(loads + SPARE_IN_PANEL, 2 * (loads + 2)));
  const verdicts = range(panels).flatMap((first) => {
    const sensors = range(count).filter((j) => j % panels === first);
    const own = unbroken(withSensors(problem, sensors));
    if (sensors.length <= loads || !suitsLines(own, band)) return [];
    const reach = Math.min(REACH.samples, REACH.share * own.y.rows);
    const { blamed, discord } = verdictOn(
      new Panel(own, eigenvalues, band),
      sensors.length,
      loads,
      reach,
    );
    return { blamed: blamed.map((one) => ({ ...one, sensor: sensors[one.sensor] })), discord };
  });
  return {
    blamed: verdicts.flatMap(({ blamed }) => blamed),
    discord: verdicts.find(({ discord }) => discord !== undefined)?.discord,
  };
}
