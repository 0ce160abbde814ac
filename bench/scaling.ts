import { markdownTable } from '../scripts/markdown';
import type { Estimator, Scenario } from '../src/scenario/schema';
import { prepareStudy } from '../src/studies/study';
import { duration, megabytes, times } from './figures';
import { inOwnProcess } from './processes';
import { presetInput, singleRun } from './scenarios';
import { fastest } from './timing';
import type { Usage } from './whole-run';

interface Subject {
  name: string;
  presetId: string;
  estimator: Estimator;
  /** Of the shorter record. */
  seconds: number;
}

const WINDOW = 20;
const FRAME: Subject = {
  name: 'Frame',
  presetId: 'case-1.1',
  estimator: { method: 'us', window: WINDOW, processNoise: 0 },
  seconds: 100,
};
const TOWER: Subject = {
  name: 'Tower',
  presetId: 'case-3.2',
  estimator: { method: 'us', window: WINDOW, processNoise: 1e-8 },
  seconds: 20,
};
export const HOUR = 3600;
/** Those that hold the most: the longest state, a tape of gains, and a second history. */
export const HOUR_LONG: Estimator[] = [
  TOWER.estimator,
  { method: 'latent', window: 'all', processNoise: 1e-8, amplitude: 3e5, timeScale: 0.1 },
  { method: 'kf', window: WINDOW, processNoise: 1e-8 },
];

function usageOf(scenario: Scenario): Promise<Usage> {
  return inOwnProcess('whole-run.ts', JSON.stringify(scenario));
}

async function rowsFor({ name, presetId, estimator, seconds }: Subject): Promise<string[][]> {
  const short = await prepareStudy(presetInput(presetId, estimator, seconds));
  const long = await prepareStudy(presetInput(presetId, estimator, 10 * seconds));
  const [base, longer, wider] = await fastest([
    () => singleRun(short, estimator),
    () => singleRun(long, estimator),
    () => singleRun(short, { ...estimator, window: 10 * WINDOW }),
  ]);
  const added = async (length: number): Promise<number> => {
    const { idleBytes, peakBytes } = await usageOf(
      presetInput(presetId, estimator, length).scenario,
    );
    return peakBytes - idleBytes;
  };
  const [less, more] = [await added(seconds), await added(10 * seconds)];
  const samples = `${name}, ${short.rows.toLocaleString('en')} samples, then ten times as many`;
  const windows = `${name}, N = ${WINDOW}, then ${10 * WINDOW}`;
  return [
    [`${samples}: time`, duration(base), duration(longer), times(longer / base)],
    [`${samples}: memory`, megabytes(less), megabytes(more), times(more / less)],
    [`${windows}: time`, duration(base), duration(wider), times(wider / base)],
  ];
}

/** How the cost of a run grows with the record and the window. */
export async function benchScaling(): Promise<string> {
  const rows = [...(await rowsFor(FRAME)), ...(await rowsFor(TOWER))];
  return markdownTable(['Run', 'First', 'Second', 'Ratio'], rows);
}

/** An hour on the tower, each method in a process of its own. */
export async function benchMemory(): Promise<string> {
  const rows = [];
  for (const estimator of HOUR_LONG) {
    const { seconds, peakBytes } = await usageOf(
      presetInput(TOWER.presetId, estimator, HOUR).scenario,
    );
    const whole = estimator.window === 'all' ? ', whole record' : '';
    rows.push([`\`${estimator.method}\`${whole}`, duration(seconds), megabytes(peakBytes)]);
  }
  return markdownTable(['Method', 'Time', 'Peak memory'], rows);
}
