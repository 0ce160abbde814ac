import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { range } from '../linalg/vector';
import { estimatorLabels } from '../studies/labels';
import { sweepWindows } from '../studies/sweep';
import { readStudy } from './input';
import { print, printJson, table, working } from './output';

/** `0:40`, `0:40:5` with a stride, or a list such as `0,5,10:12`. */
function parseWindows(text: string): number[] {
  return text.split(',').flatMap((part) => {
    const [first, last = first, stride = 1] = part.split(':').map(Number);
    if (
      /^\s*\d+(:\d+){0,2}\s*$/.test(part) &&
      first <= last &&
      last <= LIMITS.window &&
      stride > 0
    ) {
      return range(Math.floor((last - first) / stride) + 1).map((i) => first + i * stride);
    }
    throw new InputError(
      `--windows: cannot use "${part}". Write FIRST:LAST, such as 0:40, rising to at most ${LIMITS.window}.`,
    );
  });
}

export async function sweep(
  source: string,
  flags: { windows: string; json?: boolean },
): Promise<void> {
  const windows = parseWindows(flags.windows);
  const input = await readStudy(source);
  const result = await working(flags.json, (options) => sweepWindows(input, windows, options));
  if (flags.json) return printJson(result);
  const labels = estimatorLabels(input.scenario.estimators);
  const rows = windows.map((window, i) => [
    String(window),
    ...result.results.map((one) => ('refused' in one ? null : one.total[i])),
  ]);
  const refusals = result.results.flatMap((one, i) =>
    'refused' in one ? `${labels[i]} did not run. ${one.refused}` : [],
  );
  print('Σδ against the window', table(['N', ...labels], rows), ...refusals);
}
