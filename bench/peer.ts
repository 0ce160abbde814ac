import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { markdownTable } from '../scripts/markdown';
import { duration, type Figures, rounded, times } from './figures';
import { inOwnProcess, lacking, python, pythonVersions, sharedPath, withFolder } from './processes';
import type { TimedSmoother } from './time-smoother';

const PEER = sharedPath('reference/peer.py');
const PROBLEMS = { 'frame-latent': 'Frame', 'tower-latent': 'Tower', 'long-tower-latent': 'Tower' };

async function rowFor(path: string, label: string): Promise<string[]> {
  const { peerSeconds, ...problem } = JSON.parse(readFileSync(path, 'utf8'));
  writeFileSync(path, JSON.stringify(problem));
  const ours = await inOwnProcess<TimedSmoother>('time-smoother.ts', path);
  const beside = (seconds: number): string =>
    `${duration(seconds)} (${times(peerSeconds / seconds)})`;
  return [
    `${label}, ${rounded(problem.y.length)} rows`,
    duration(peerSeconds),
    ...[ours.loads, ours.full, ours.first].map(beside),
    ours.difference.toExponential(0),
  ];
}

/** `latent` over the whole record, beside the compiled Kalman smoother of statsmodels. */
export async function benchPeer(): Promise<Figures> {
  const versions = await pythonVersions('statsmodels', 'numpy', 'scipy');
  if (!versions) return { markdown: '', absent: lacking('statsmodels') };
  if (!existsSync(PEER))
    return { markdown: '', absent: `${PEER}, which writes the problems, is absent.` };
  const rows: string[][] = [];
  await withFolder(async (folder) => {
    await python(PEER, folder);
    for (const [name, label] of Object.entries(PROBLEMS))
      rows.push(await rowFor(join(folder, `${name}.json`), label));
  });
  const header = [
    'Problem',
    'statsmodels',
    'Hindsight',
    'With bands of motion',
    'First run',
    'Difference',
  ];
  return { markdown: `${markdownTable(header, rows)}\n\nWith ${versions}.` };
}
