import { markdownTable } from '../scripts/markdown';
import { METHODS } from '../src/estimators/methods';
import { range } from '../src/linalg/vector';
import type { Estimator } from '../src/scenario/schema';
import { sweepEstimator } from '../src/studies/analyses/sweep';
import { tuneEstimator } from '../src/studies/run/tuning';
import { prepareStudy } from '../src/studies/study';
import { tuneByLikelihood } from '../src/studies/tuning/likelihood';
import { duration, times } from './figures';
import { answered, presetInput, singleRun } from './scenarios';
import { fastest } from './timing';

const LONGEST_WINDOW = 40;
const SWEPT: [preset: string, estimator: Estimator][] = [
  ['case-1.1', { method: 'us', processNoise: 0 }],
  ['case-2.3', { method: 'us', processNoise: 1e-3 }],
  ['case-2.3', { method: 'latent' }],
  ['case-3.2', { method: 'us', processNoise: 1e-8 }],
  ['case-2.2', { method: 'us', processNoise: 1, tolerance: 10 ** -4.5 }],
];
const TUNED = ['case-2.1', 'case-2.2', 'case-2.3', 'case-2.4'];

async function sweepRow(preset: string, given: Estimator): Promise<string[]> {
  const study = await prepareStudy(presetInput(preset, given));
  const { parameters } = await tuneEstimator(study, given);
  const estimator = { ...given, ...parameters, window: LONGEST_WINDOW };
  const [sweep, run] = await fastest([
    async () => answered(await sweepEstimator(study, estimator, range(LONGEST_WINDOW + 1))),
    () => singleRun(study, estimator),
  ]);
  const method = `\`${given.method}\`${given.tolerance ? ' with PINV' : ''}`;
  const label = `Sweep N from 0 to ${LONGEST_WINDOW}: ${method} on \`${preset}\``;
  return [label, duration(sweep), duration(run), times(sweep / run)];
}

async function tuningRow(preset: string): Promise<string[]> {
  const latent = { method: 'latent', window: 20 } as const;
  const study = await prepareStudy(presetInput(preset, latent));
  const tune = (): object => tuneByLikelihood(METHODS.latent, study.problem, {});
  const estimator = { ...latent, ...tune() };
  const [tuning, run] = await fastest([tune, () => singleRun(study, estimator)]);
  const label = `Tune \`latent\` by likelihood on \`${preset}\``;
  return [label, duration(tuning), duration(run), times(tuning / run)];
}

/** What a sweep and a tuning cost, in single runs. */
export async function benchStudies(): Promise<string> {
  const rows = [];
  for (const [preset, estimator] of SWEPT) rows.push(await sweepRow(preset, estimator));
  for (const preset of TUNED) rows.push(await tuningRow(preset));
  return markdownTable(['Study', 'Time', 'A single run', 'Ratio'], rows);
}
