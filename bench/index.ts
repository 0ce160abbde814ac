// Usage: npm run bench -- [--write] [--full] [SECTION...]. See docs/performance.md.
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { writeBlock } from '../scripts/markdown';
import { benchBrowser } from './browser';
import { benchFrameworks } from './browser/frameworks';
import { benchMap } from './browser/map';
import type { Figures } from './figures';
import { benchFitting } from './fitting';
import { benchKernels } from './kernels';
import { benchModes } from './modes';
import { benchPeer } from './peer';
import { benchDoubt, benchPlacement } from './placement';
import { benchPath } from './processes';
import { benchReaders } from './readers';
import { benchReference } from './reference';
import { benchMemory, benchScaling } from './scaling';
import { benchStudies } from './studies';
import { benchWorkers } from './workers';

const PAGE = benchPath('../docs/performance.md');
/** Each fills the block of its name in the page. */
const SECTIONS: Record<string, (options: { full: boolean }) => Promise<Figures | string>> = {
  peer: benchPeer,
  reference: benchReference,
  studies: benchStudies,
  fitting: benchFitting,
  placement: benchPlacement,
  doubt: benchDoubt,
  scaling: benchScaling,
  memory: benchMemory,
  workers: benchWorkers,
  browser: benchBrowser,
  frameworks: benchFrameworks,
  map: benchMap,
  kernels: benchKernels,
  modes: benchModes,
  readers: benchReaders,
};

const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
const hardware = `_Measured on ${machine}, with ${type()} and Node ${process.versions.node}._`;

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' }, full: { type: 'boolean' } },
  allowPositionals: true,
});
const known = Object.keys(SECTIONS);
const unknown = positionals.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

for (const name of positionals.length > 0 ? positionals : known) {
  const outcome = await SECTIONS[name]({ full: values.full ?? false });
  const { markdown, absent }: Figures =
    typeof outcome === 'string' ? { markdown: outcome } : outcome;
  const measured = markdown && `${markdown}\n\n${hardware}`;
  const kept = absent && values.write && 'The page keeps its figures for this section.';
  console.log([`## ${name}`, measured, absent, kept].filter(Boolean).join('\n\n'), '\n');
  if (values.write && !absent) await writeBlock(PAGE, name, measured);
}
