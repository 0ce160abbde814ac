import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { markdownTable } from '../scripts/markdown';
import { fromRows } from '../src/linalg/matrix';
import type { ProblemDocument } from '../src/scenario/problem';
import type { Answer } from '../src/studies/raw-problem/estimate';
import { columnError } from '../test/support/matrices';
import { duration, type Figures, rounded, times } from './figures';
import { type BenchProblem, PROBLEMS, standInFor } from './problems';
import { inOwnProcess, lacking, python, pythonVersions, sharedPath, withFolder } from './processes';
import type { TimedAnswer } from './time-estimate';

const REFERENCE = sharedPath('reference');
/** A run of the reference that is shorter than this many seconds is repeated, and the best is kept. */
const BRIEF = { seconds: 1, repeats: 4 };

const difference = (ours: number[][], theirs: number[][]): number =>
  columnError(fromRows(ours), fromRows(theirs));

/** On the first rows. Its time is scaled up to the whole record. */
async function runReference(
  problem: ProblemDocument,
  rows: number,
  folder: string,
): Promise<Answer> {
  const lag = Number(problem.window ?? 0);
  const path = join(folder, 'first-rows.json');
  writeFileSync(path, JSON.stringify({ ...problem, y: problem.y.slice(0, rows + lag) }));
  const once = async (): Promise<Answer> =>
    JSON.parse(await python(join(REFERENCE, 'estimators.py'), path));
  const answer = await once();
  let { seconds } = answer;
  for (let i = 0; seconds < BRIEF.seconds && i < BRIEF.repeats; i++)
    seconds = Math.min(seconds, (await once()).seconds);
  return { ...answer, seconds: (seconds * (problem.y.length - lag)) / answer.state.length };
}

/** With no `referenceRows`, the reference is not run. */
async function rowFor(
  { name }: BenchProblem,
  folder: string,
  referenceRows: number,
): Promise<string[]> {
  const path = join(folder, `${name}.json`);
  const problem: ProblemDocument = JSON.parse(readFileSync(path, 'utf8'));
  const ours = await inOwnProcess<TimedAnswer>('time-estimate.ts', path);
  const timed = [`\`${name}\``, duration(ours.seconds), duration(ours.firstSeconds)];
  if (referenceRows === 0) return [...timed, 'none', '', '', ''];
  const theirs = await runReference(problem, referenceRows, folder);
  const keys = ['state', 'input', 'inputVariance'] as const;
  const largest = Math.max(...keys.map((key) => difference(ours[key], theirs[key])));
  return [
    ...timed,
    `numpy, ${rounded(theirs.state.length)} of ${rounded(problem.y.length)} rows`,
    duration(theirs.seconds),
    largest.toExponential(0),
    times(theirs.seconds / ours.seconds),
  ];
}

/** The estimators beside the literal ones in numpy. `full` runs those on every row. */
export async function benchReference({ full }: { full: boolean }): Promise<Figures> {
  const versions = await pythonVersions('numpy', 'scipy');
  const present = existsSync(REFERENCE) && versions !== null;
  const rows: string[][] = [];
  await withFolder(async (folder) => {
    if (present) await python(join(REFERENCE, 'problems.py'), 'bench', folder);
    for (const problem of PROBLEMS) {
      const path = join(folder, `${problem.name}.json`);
      if (!present) writeFileSync(path, JSON.stringify(await standInFor(problem)));
      const referenceRows = full ? Infinity : problem.referenceRows;
      rows.push(await rowFor(problem, folder, present ? referenceRows : 0));
    }
  });
  const header = ['Problem', 'Time', 'First run', 'Rival', 'Its time', 'Difference'];
  const table = markdownTable([...header, 'Speed-up'], rows);
  if (present) return { markdown: `${table}\n\nWith ${versions}.` };
  const cause = versions ? `${REFERENCE} is absent.` : lacking('scipy');
  return { markdown: table, absent: `${cause} These problems are presets of the same sizes.` };
}
