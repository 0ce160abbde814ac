import { markdownTable } from '../scripts/markdown';
import { preset } from '../src/index';
import type { Estimator, Scenario } from '../src/scenario/schema';
import { prepareStudy } from '../src/studies/study';
import { atMost, duration, megabytes } from './figures';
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
const HOUR = 3600;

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
    [`${samples}: time`, `${duration(base)}, ${duration(longer)}`, ...atMost(longer / base, 11)],
    [`${samples}: memory`, `${megabytes(less)}, ${megabytes(more)}`, ...atMost(more / less, 11)],
    [`${windows}: time`, `${duration(base)}, ${duration(wider)}`, ...atMost(wider / base, 10)],
  ];
}

async function hourRow(): Promise<string[]> {
  const scenario = preset(TOWER.presetId);
  const { seconds, peakBytes } = await usageOf({
    ...scenario,
    time: { ...scenario.time, duration: HOUR },
  });
  const methods = scenario.estimators.map(({ method }) => `\`${method}\``).join(', ');
  const label = `Tower, one hour at 100 Hz with ${methods}: memory`;
  return [label, duration(seconds), ...atMost(peakBytes / 1e6, 1000, 'MB')];
}

/** How the cost of a run grows with the record and the window. */
export async function benchScaling(): Promise<string> {
  const rows = [...(await rowsFor(FRAME)), ...(await rowsFor(TOWER)), await hourRow()];
  return markdownTable(['Run', 'Cost', 'Measured', 'Target', 'Result'], rows);
}
