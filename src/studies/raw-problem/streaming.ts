import { InputError } from '../../errors';
import { diverged, lostPrecision } from '../../estimators/failures';
import { requireRunFitsMemory } from '../../estimators/memory';
import type { Method, Problem } from '../../estimators/method';
import { type MethodId, METHODS } from '../../estimators/methods';
import { type RunningEstimate, RunningSmoother } from '../../estimators/recursive/running';
import { recursiveForm, solve } from '../../estimators/solve';
import { sizesOf } from '../../estimators/system';
import { at, generate, identity } from '../../linalg/matrix';
import { allFinite, range } from '../../linalg/vector';
import { parseSmoother, type SmootherDocument } from '../../scenario/problem';
import { gaussianSource } from '../../signals/random';

export interface SmoothedSample {
  /** Which sample this is the estimate for, counted from 0. */
  index: number;
  state: number[];
  input: number[];
  inputVariance: number[];
}

export interface Smoother {
  /**
   * Takes one reading per sensor, with null or NaN for a missing one. Returns the estimate from
   * `window` samples back, or null until there is one. `mvuf-ndf` and `mvus-ndf` answer one sample
   * later still, because their load shows only in the next sample.
   */
  push(sample: ArrayLike<number | null>): SmoothedSample | null;
  /** Ends the record, and returns the estimates still owed, with a window that shrinks. */
  flush(): SmoothedSample[];
}

/** Rows of the trial run, beyond the window. */
const TRIAL_ROWS = 200;

function requireStreamable(id: MethodId, window: number, problem: Problem): void {
  const { solve: ownSolver, assumes, learns = false } = METHODS[id];
  const truncates = (problem.tolerance ?? problem.truncation) !== undefined;
  const obstacles: [boolean, string][] = [
    [ownSolver !== undefined, `method: ${id} cannot stream. Use akf, or estimate().`],
    [assumes === 'known', `method: ${id} must be told the load, so it cannot stream. Use latent.`],
    [
      learns,
      `method: ${id} learns from the whole record, so it cannot stream. Use latent, which stands in for it.`,
    ],
    [window === Infinity, 'window: a stream has no whole record. Give a number of samples.'],
    [
      truncates && assumes === 'nothing',
      'tolerance and truncation: PINV cannot stream. Remove them, or use latent.',
    ],
  ];
  const found = obstacles.find(([applies]) => applies);
  if (found) throw new InputError(found[1]);
}

/** Gains do not depend on the data, so a run on noise shows at once whether they can be trusted. */
function tryOnNoise(method: Method, problem: Problem, window: number): void {
  const { R } = problem;
  const draw = gaussianSource(1);
  const y = generate(window + TRIAL_ROWS, R.rows, (_, j) => Math.sqrt(at(R, j, j)) * draw());
  solve(method, { ...problem, y }, { windows: [window], uncertainty: 'loads' });
}

function readings(sample: ArrayLike<number | null>, sensors: number, index: number): Float64Array {
  const values = sample?.length === sensors ? Array.from(sample, (value) => value ?? NaN) : [];
  const valid = (value: number): boolean => Number.isFinite(value) || Number.isNaN(value);
  if (values.length === sensors && values.every(valid)) return Float64Array.from(values);
  throw new InputError(
    `Sample ${index + 1} must be a list of ${sensors} finite numbers, one per sensor, with null for a missing one.`,
  );
}

/** The answers of `estimate`, a sample at a time and in constant memory. */
export function createSmoother(document: SmootherDocument): Smoother {
  const { method: id, window, problem } = parseSmoother(document);
  requireStreamable(id, window, problem);
  const { n, m, d } = sizesOf(problem);
  const formulation = METHODS[id].formulate(problem);
  const { system, delay, readout = identity(n + m) } = recursiveForm(formulation, window);
  // Each slot follows the whole of [x; p], as the batch smoother's does its loads.
  requireRunFitsMemory({
    joint: readout.cols,
    m: n + m,
    d,
    rows: 1,
    windows: [window],
    covariances: false,
  });
  tryOnNoise(METHODS[id], problem, window);

  const engine = new RunningSmoother(system, readout, window - delay);
  const lag = Number(formulation.loadsLag ?? false);
  let next = 0;
  /** The engine's row before the one that has just closed, for a load that lags. */
  let previous: RunningEstimate | undefined;
  let ended: Error | undefined;

  const closeRow = (row: number): SmoothedSample | null => {
    const current = engine.estimateAt(Math.min(row, engine.rows - 1));
    const [state, input] = [lag ? previous : current, current];
    previous = current;
    if (!state || row < delay + lag) return null;
    if (!allFinite(input.mean) || !allFinite(input.variance)) throw (ended = diverged());
    const inputVariance = Array.from(input.variance.subarray(n));
    if (inputVariance.some((variance) => variance < 0)) throw (ended = lostPrecision());
    return {
      index: next++,
      state: Array.from(state.mean.subarray(0, n)),
      input: Array.from(input.mean.subarray(n)),
      inputVariance,
    };
  };
  const firstOpenRow = (): number => engine.rows - (window - delay);

  return {
    push(sample) {
      if (ended) throw ended;
      engine.push(readings(sample, d, engine.rows));
      return firstOpenRow() > 0 ? closeRow(firstOpenRow() - 1) : null;
    },
    flush() {
      if (ended) throw ended;
      ended = new InputError('The record was ended by flush(). Create a new smoother for more.');
      if (engine.rows === 0) return [];
      const first = Math.max(0, firstOpenRow());
      return range(engine.rows + delay + lag - first, first).flatMap((row) => closeRow(row) ?? []);
    },
  };
}
