// Usage: whole-run.ts PRESET ESTIMATOR_JSON SECONDS. Simulates, estimates and scores, and prints a `Usage`.
import { runScenario } from '../src/studies/report';
import { peakBytes } from './processes';
import { answered, presetInput } from './scenarios';
import { secondsFor } from './timing';

export interface Usage {
  seconds: number;
  /** The process's peak, before the run and after it. */
  idleBytes: number;
  peakBytes: number;
}

const [preset, estimator, length] = process.argv.slice(2);
const input = presetInput(preset, JSON.parse(estimator), Number(length));
const idleBytes = peakBytes();
const seconds = await secondsFor(async () => (await runScenario(input)).results.map(answered));
console.log(JSON.stringify({ seconds, idleBytes, peakBytes: peakBytes() } satisfies Usage));
