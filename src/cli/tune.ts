import { allWorded } from '../messages';
import { describeParameters, estimatorLabels } from '../studies/present/labels';
import type { Objective } from '../studies/run/surface-axes';
import { tuneScenario } from '../studies/run/tuning';
import { readStudy } from './input';
import { print, printJson, table, working } from './output';

export async function tune(
  source: string,
  flags: { against?: Objective; json?: boolean },
): Promise<void> {
  const input = await readStudy(source);
  const result = await working(flags.json, (options) =>
    tuneScenario(input, { ...options, against: flags.against }).then(allWorded),
  );
  if (flags.json) return printJson(result);
  const labels = estimatorLabels(input.scenario.estimators);
  const rows = result.results.map((one, i) =>
    'refused' in one
      ? [labels[i], null, null, null, one.refused]
      : [
          labels[i],
          one.objective === 'truth' ? 'Σδ (against the truth)' : '−log likelihood',
          one.optimum.score,
          String(one.points.length),
          describeParameters(one.optimum.parameters),
        ],
  );
  print(table(['Method', 'Minimised', 'Best', 'Tried', 'Optimum'], rows));
}
