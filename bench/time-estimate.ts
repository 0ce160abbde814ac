// Usage: time-estimate.ts PROBLEM.json. Prints a `TimedAnswer`.
import { readFileSync } from 'node:fs';
import { type Answer, estimate } from '../src/studies/raw-problem/estimate';

export interface TimedAnswer extends Answer {
  /** `seconds` is the best of several runs, and this is the first, before any code is optimised. */
  firstSeconds: number;
}

const BUDGET_MS = 2000;

const problem = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const end = performance.now() + BUDGET_MS;
const first = estimate(problem);
let { seconds } = first;
do seconds = Math.min(seconds, estimate(problem).seconds);
while (performance.now() < end);
console.log(
  JSON.stringify({ ...first, seconds, firstSeconds: first.seconds } satisfies TimedAnswer),
);
