// Usage: whole-run.ts SCENARIO_JSON. Simulates, estimates and scores, and prints a `Usage`.
import { runScenario } from '../src/studies/present/report';
import { peakBytes } from './processes';
import { answered } from './scenarios';
import { secondsFor } from './timing';

export interface Usage {
  seconds: number;
  /** The process's peak, before the run and after it. */
  idleBytes: number;
  peakBytes: number;
}

const input = { scenario: JSON.parse(process.argv[2]), files: {} };
const idleBytes = peakBytes();
// A caller that sees each run is given its bands too.
const seconds = await secondsFor(async () =>
  (await runScenario(input, { onRun: () => {} })).results.map(answered),
);
console.log(JSON.stringify({ seconds, idleBytes, peakBytes: peakBytes() } satisfies Usage));
