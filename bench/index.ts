// Usage: npm run bench -- [--write] [--full] [SECTION...]. See docs/performance.md.
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { writeBlock } from '../scripts/markdown';
import { benchBrowser } from './browser';
import { benchKernels } from './kernels';
import { benchModes } from './modes';
import { benchPlacement } from './placement';
import { benchPath, pythonVersions } from './processes';
import { benchReference } from './reference';
import { benchScaling } from './scaling';
import { benchStudies } from './studies';
import { benchWorkers } from './workers';

const PAGE = benchPath('../docs/performance.md');
/** Each gives Markdown, for the block of its name in the page. */
const SECTIONS: Record<string, (options: { full: boolean }) => Promise<string>> = {
  reference: benchReference,
  studies: benchStudies,
  scaling: benchScaling,
  workers: benchWorkers,
  kernels: benchKernels,
  modes: benchModes,
  placement: benchPlacement,
  browser: benchBrowser,
};

async function hardware(): Promise<string> {
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const software = [type(), `Node ${process.versions.node}`, await pythonVersions()];
  return `Measured on: ${machine}; ${software.filter(Boolean).join(', ')}.`;
}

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

async function report(name: string, markdown: string): Promise<void> {
  console.log(`## ${name}\n\n${markdown}\n`);
  if (values.write) await writeBlock(PAGE, name, markdown);
}

await report('hardware', await hardware());
for (const name of positionals.length > 0 ? positionals : known)
  await report(name, await SECTIONS[name]({ full: values.full ?? false }));
