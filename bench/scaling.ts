import { markdownTable } from '../scripts/markdown';
import type { Estimator } from '../src/scenario/schema';
import { prepareStudy } from '../src/studies/study';
import { atMost, duration, megabytes } from './figures';
import { inOwnProcess } from './processes';
import { presetInput, singleRun } from './scenarios';
import { fastest } from './timing';
import type { Usage } from './whole-run';

interface Subject {
  name: string;
  preset: string;
  estimator: Estimator;
  /** Of the shorter record. */
  seconds: number;
}

const WINDOW = 20;
const FRAME: Subject = {
  name: 'Frame',
  preset: 'case-1.1',
  estimator: { method: 'us', window: WINDOW, processNoise: 0 },
  seconds: 100,
};
const TOWER: Subject = {
  name: 'Tower',
  preset: 'case-3.2',
  estimator: { method: 'us', window: WINDOW, processNoise: 1e-8 },
  seconds: 20,
};
const HOUR = 3600;
const FOR_AN_HOUR: Estimator[] = [
  TOWER.estimator,
  { method: 'latent', window: WINDOW, processNoise: 1e-12, amplitude: 3e5, timeScale: 0.07 },
];

function usageOf({ preset, estimator }: Subject, seconds: number): Promise<Usage> {
  return inOwnProcess('whole-run.ts', preset, JSON.stringify(estimator), `${seconds}`);
}

async function rowsFor(subject: Subject): Promise<string[][]> {
  const { name, preset, estimator, seconds } = subject;
  const short = await prepareStudy(presetInput(preset, estimator, seconds));
  const long = await prepareStudy(presetInput(preset, estimator, 10 * seconds));
  const [base, longer, wider] = await fastest([
    () => singleRun(short, estimator),
    () => singleRun(long, estimator),
    () => singleRun(short, { ...estimator, window: 10 * WINDOW }),
  ]);
  const [less, more] = [await usageOf(subject, seconds), await usageOf(subject, 10 * seconds)].map(
    ({ idleBytes, peakBytes }) => peakBytes - idleBytes,
  );
  const samples = `${name}, ${short.rows.toLocaleString('en')} samples, then ten times as many`;
  const windows = `${name}, N = ${WINDOW}, then ${10 * WINDOW}`;
  return [
    [`${samples}: time`, `${duration(base)}, ${duration(longer)}`, ...atMost(longer / base, 11)],
    [`${samples}: memory`, `${megabytes(less)}, ${megabytes(more)}`, ...atMost(more / less, 11)],
    [`${windows}: time`, `${duration(base)}, ${duration(wider)}`, ...atMost(wider / base, 10)],
  ];
}

async function hourRow(estimator: Estimator): Promise<string[]> {
  const { seconds, peakBytes } = await usageOf({ ...TOWER, estimator }, HOUR);
  const label = `Tower, one hour at 100 Hz, \`${estimator.method}\`: memory of the process`;
  return [label, duration(seconds), ...atMost(peakBytes / 1e6, 1000, 'MB')];
}

/** How the cost of a run grows with the record and the window. */
export async function benchScaling(): Promise<string> {
  const rows = [...(await rowsFor(FRAME)), ...(await rowsFor(TOWER))];
  for (const estimator of FOR_AN_HOUR) rows.push(await hourRow(estimator));
  return markdownTable(['Run', 'Cost', 'Measured', 'Target', 'Result'], rows);
}
