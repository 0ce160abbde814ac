import { join } from 'node:path';
import { markdownTable } from '../scripts/markdown';
import { atMost, duration, megabytes } from './figures';
import { inOwnProcess, withFolder } from './processes';
import type { ReadingCost } from './read-file';

const SIZES = [100_000, 1_000_000];
const MOST_GROWTH = 12;

async function costOf(path: string, rows: number): Promise<ReadingCost> {
  await inOwnProcess('read-file.ts', path, String(rows));
  const cost = await inOwnProcess<ReadingCost>('read-file.ts', path);
  if (cost.samples !== rows) throw new Error(`${path} gave ${cost.samples} of ${rows} samples.`);
  return cost;
}

/** How the cost of reading a table of four columns grows with its rows. */
export function benchReaders(): Promise<string> {
  return withFolder(async (folder) => {
    const rows: string[][] = [];
    for (const format of ['csv', 'xlsx']) {
      const path = join(folder, `record.${format}`);
      const [short, long] = [await costOf(path, SIZES[0]), await costOf(path, SIZES[1])];
      const label = `${format}, ${SIZES[0].toLocaleString('en')} rows, then ten times as many`;
      rows.push(
        [
          `${label}: time`,
          `${duration(short.seconds)}, ${duration(long.seconds)}`,
          ...atMost(long.seconds / short.seconds, MOST_GROWTH),
        ],
        [
          `${label}: memory`,
          `${megabytes(short.bytes)}, ${megabytes(long.bytes)}`,
          ...atMost(long.bytes / short.bytes, MOST_GROWTH),
        ],
      );
    }
    return markdownTable(['File', 'Cost', 'Measured', 'Target', 'Result'], rows);
  });
}
