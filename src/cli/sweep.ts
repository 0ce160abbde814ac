import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { allWorded } from '../messages';
import { parseRanges } from '../scenario/ranges';
import { sweepWindows } from '../studies/analyses/sweep';
import { describeParameters, estimatorLabels } from '../studies/present/labels';
import { readStudy } from './input';
import { print, printJson, table, working } from './output';

export async function sweep(
  source: string,
  flags: { windows: string; json?: boolean },
): Promise<void> {
  const windows = parseRanges('--windows', flags.windows, LIMITS.window);
  if (windows.length === 0) throw new InputError('--windows: give at least one, such as 0:40.');
  const input = await readStudy(source);
  const result = await working(flags.json, (options) =>
    sweepWindows(input, windows, options).then(allWorded),
  );
  if (flags.json) return printJson(result);
  const labels = estimatorLabels(input.scenario.estimators);
  const rows = windows.map((window, i) => [
    String(window),
    ...result.results.map((one) => ('refused' in one ? null : one.total[i])),
  ]);
  const remarks = result.results.flatMap((one, i) => {
    if ('refused' in one) return `${labels[i]} did not run. ${one.refused}`;
    return one.tuned
      ? `${labels[i]} holds ${describeParameters(one.tuned)}, tuned against the truth at one window. Tuned for another, it may do much better there.`
      : [];
  });
  print('Σδ against the window', table(['N', ...labels], rows), ...remarks);
}
