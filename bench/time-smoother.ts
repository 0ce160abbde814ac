// Usage: time-smoother.ts PROBLEM.json, which holds the `expected` load. Prints a `TimedSmoother`.
import { readFileSync } from 'node:fs';
import { METHODS } from '../src/estimators/methods';
import { solve } from '../src/estimators/solve';
import { columnRange, fromRows } from '../src/linalg/matrix';
import { parseProblem } from '../src/scenario/problem';
import { columnError } from '../test/support/matrices';
import { fastest } from './timing';

/** Seconds with the loads' variances, with whole covariances too, and before any code is optimised. */
export type TimedSmoother = Record<'loads' | 'full' | 'first' | 'difference', number>;

const document = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const { method, window, problem } = parseProblem(document);
const smoother = (uncertainty: 'loads' | 'full') => () =>
  solve(METHODS[method], problem, { windows: [window], uncertainty });

const start = performance.now();
const [mean] = smoother('loads')().means;
const first = (performance.now() - start) / 1000;
const [loads, full] = await fastest([smoother('loads'), smoother('full')]);
const expected = fromRows(document.expected.input);
const difference = columnError(columnRange(mean, problem.Q.rows, expected.cols), expected);
console.log(JSON.stringify({ loads, full, first, difference } satisfies TimedSmoother));
