import { availableParallelism } from 'node:os';
import { markdownTable } from '../scripts/markdown';
import type { Estimator } from '../src/scenario/schema';
import { tuneScenario } from '../src/studies/run/tuning';
import { nodePool } from '../workers/node-pool';
import { duration, type Figures, times } from './figures';
import { answered, presetInput } from './scenarios';
import { fastest } from './timing';

const WORKER = new URL('../dist/node/job-worker.js', import.meta.url);
const SECONDS_PER_GRID = 15;
const GRIDS: [preset: string, estimator: Estimator][] = [
  ['case-2.3', { method: 'akf' }],
  ['case-3.2', { method: 'uf' }],
];

async function rowFor(preset: string, estimator: Estimator): Promise<string[]> {
  const input = presetInput(preset, estimator);
  const pools = [1, 2].map((size) => nodePool(WORKER, size));
  let points = 0;
  try {
    const [one, two] = await fastest(
      pools.map((pool) => async () => {
        const [surface] = (await tuneScenario(input, { pool, against: 'truth' })).results;
        points = answered(surface).points.length;
      }),
      { budget: SECONDS_PER_GRID },
    );
    const label = `\`${estimator.method}\` on \`${preset}\`, ${points} points`;
    return [label, duration(one), duration(two), times(one / two)];
  } finally {
    for (const pool of pools) pool.close();
  }
}

/** A tuning grid against the truth, on one worker thread and on two. */
export async function benchWorkers(): Promise<Figures | string> {
  if (availableParallelism() < 2)
    return { markdown: '', absent: 'This machine has one core, so workers are not timed.' };
  const rows = [];
  for (const [preset, estimator] of GRIDS) rows.push(await rowFor(preset, estimator));
  return markdownTable(['Grid', 'One worker', 'Two', 'Speed-up'], rows);
}
