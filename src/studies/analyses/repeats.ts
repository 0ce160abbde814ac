// The same study again under other noise: at other levels, or with other seeds.
import { orRefusal } from '../../errors';
import { range } from '../../linalg/vector';
import type { StudyInput } from '../../scenario/files';
import type { Scenario } from '../../scenario/schema';
import { type Job, serialPool, type WorkOptions } from '../execution/pool';
import { runEstimator } from '../run/estimator';
import { tuneEstimator } from '../run/tuning';
import { prepareStudy } from '../study';
import { truthOf } from './sweep';

/** Σδ for each estimator; null where it was refused. */
export type Totals = (number | null)[];

export interface Repeat {
  noise: Scenario['noise'];
  totals: Totals;
}

const NOISE_PERCENTS = [0.1, 0.3, 1, 2, 5, 10, 20];

export const totalsWith: Job<Partial<Scenario>, Totals> = {
  name: 'totalsWith',
  async run({ scenario, files }, changes) {
    const changed = { ...scenario, ...changes };
    const study = await prepareStudy({ scenario: changed, files });
    const totals = [];
    for (const estimator of changed.estimators) {
      const run = await runEstimator(study, estimator, { scoreOnly: true });
      totals.push('refused' in run ? null : (run.score.errors?.total ?? null));
    }
    return totals;
  },
};

export interface RepeatOptions extends WorkOptions {
  onRepeat?: (repeat: Repeat) => void;
}

/** What is tuned by likelihood is tuned afresh each time. What is tuned against the truth is held. */
async function repeat(
  input: StudyInput,
  noises: Scenario['noise'][],
  { onRepeat, ...options }: RepeatOptions,
): Promise<Repeat[]> {
  const study = await prepareStudy(input);
  truthOf(study);
  const estimators: Scenario['estimators'] = [];
  for (const estimator of input.scenario.estimators) {
    const tuning =
      estimator.tune === 'truth'
        ? await orRefusal(() => tuneEstimator(study, estimator, options))
        : {};
    estimators.push({
      ...estimator,
      ...('parameters' in tuning ? (tuning.parameters as object) : {}),
      tune: undefined,
      tuned: undefined,
    });
  }
  let done = 0;
  const variants = noises.map((noise) => ({ noise, estimators }));
  const totals = await (options.pool ?? serialPool).map(
    totalsWith,
    input,
    variants,
    (result, i) => {
      options.progress?.('Repeating the study', ++done / noises.length);
      onRepeat?.({ noise: noises[i], totals: result });
    },
  );
  return noises.map((noise, i) => ({ noise, totals: totals[i] }));
}

/** Noise as a percentage on every sensor that has no level of its own. */
export function sweepNoise(
  input: StudyInput,
  percents: number[] = NOISE_PERCENTS,
  options: RepeatOptions = {},
): Promise<Repeat[]> {
  return repeat(
    input,
    percents.map((percent) => ({ percent, seed: input.scenario.noise.seed })),
    options,
  );
}

/** The scenario's own seed, and those that follow it. */
export function repeatOverSeeds(
  input: StudyInput,
  count: number,
  options: RepeatOptions = {},
): Promise<Repeat[]> {
  const { noise } = input.scenario;
  return repeat(
    input,
    range(count, noise.seed).map((seed) => ({ ...noise, seed })),
    options,
  );
}
