// A short stand-in for a long design load, so that a layout costs the same on any record.
import { column, type Matrix, rowRange, subtract, zeros } from '../../../linalg/matrix';
import { range, rms, sum } from '../../../linalg/vector';

const STRETCHES = 10;
const STRETCH_ROWS = 100;
const MOST_SAMPLED_ROWS = STRETCHES * STRETCH_ROWS;

/**
 * Loads whose steps from sample to sample have the energy and spectrum of these loads' steps. They
 * join stretches that are picked in proportion to that energy, each scaled to an equal share of it.
 * Both have a first row for t = 0.
 */
export function sampledLoads(loads: Matrix): Matrix {
  const [rows, m] = [loads.rows - 1, loads.cols];
  if (rows <= MOST_SAMPLED_ROWS) return loads;
  const steps = subtract(rowRange(loads, 1, rows), rowRange(loads, 0, rows));
  const sizes = range(m).map((j) => rms(column(steps, j)) || 1);
  const stretches = range(Math.ceil(rows / STRETCH_ROWS)).map((i) =>
    steps.data.subarray(i * STRETCH_ROWS * m, (i + 1) * STRETCH_ROWS * m),
  );
  const energies = stretches.map((some) => sum(some.map((step, e) => (step / sizes[e % m]) ** 2)));
  const share = sum(energies) / STRETCHES;
  const sampled = zeros(MOST_SAMPLED_ROWS + 1, m);
  let [taken, passed] = [0, 0];
  stretches.forEach((some, i) => {
    for (passed += energies[i]; passed > (taken + 0.5) * share; taken++) {
      const gain = Math.sqrt(share / energies[i]);
      sampled.data.set(
        some.map((step) => gain * step),
        (1 + taken * STRETCH_ROWS) * m,
      );
    }
  });
  for (let e = m; e < sampled.data.length; e++) sampled.data[e] += sampled.data[e - m];
  return sampled;
}
