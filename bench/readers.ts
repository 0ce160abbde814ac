import { join } from 'node:path';
import { markdownTable } from '../scripts/markdown';
import { duration, type Figures, megabytes, times } from './figures';
import { inOwnProcess, withFolder } from './processes';
import type { ReadingCost } from './read-file';

const SIZES = [100_000, 1_000_000];

async function costOf(path: string, rows: number): Promise<ReadingCost> {
  await inOwnProcess('read-file.ts', path, String(rows));
  const cost = await inOwnProcess<ReadingCost>('read-file.ts', path);
  if (cost.samples !== rows) throw new Error(`${path} gave ${cost.samples} of ${rows} samples.`);
  return cost;
}

/** How the cost of reading a table of four columns grows with its rows. */
export function benchReaders(): Promise<Figures> {
  return withFolder(async (folder) => {
    const rows: string[][] = [];
    for (const format of ['csv', 'xlsx']) {
      const path = join(folder, `record.${format}`);
      const [short, long] = [await costOf(path, SIZES[0]), await costOf(path, SIZES[1])];
      const label = `${format}, ${SIZES[0].toLocaleString('en')} rows, then ten times as many`;
      rows.push(
        [
          `${label}: processor time`,
          duration(short.seconds),
          duration(long.seconds),
          times(long.seconds / short.seconds),
        ],
        [
          `${label}: memory`,
          megabytes(short.bytes),
          megabytes(long.bytes),
          times(long.bytes / short.bytes),
        ],
      );
    }
    return { markdown: markdownTable(['File', 'First', 'Second', 'Ratio'], rows) };
  });
}
