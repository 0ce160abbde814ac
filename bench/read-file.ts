// Usage: read-file.ts PATH [ROWS]. Writes a record of ROWS rows there, or else reads it as
// `hindsight inspect` does, and prints what that cost.
import { strToU8, zipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { identifyFile } from '../src/formats/identify';
import { readRecording } from '../src/formats/recording';
import { peakBytes } from './processes';

export interface ReadingCost {
  samples: number;
  /** Of the processor, on all threads. */
  seconds: number;
  /** Added to the peak of an idle process. */
  bytes: number;
}

const HEADINGS = ['time (s)', 'force (kN)', 'a1 (g)', 'a2 (g)'];
const SCHEMAS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

const sampleAt = (i: number): number[] => [
  i / 1000,
  ...[1, 2, 3].map((j) => +Math.sin((i * j) / 7).toFixed(6)),
];

function csv(rows: number): string {
  return [HEADINGS, ...Array.from({ length: rows }, (_, i) => sampleAt(i))].join('\n');
}

function xlsx(rows: number): Uint8Array {
  const names = HEADINGS.map((name) => `<c t="inlineStr"><is><t>${name}</t></is></c>`).join('');
  const samples = Array.from({ length: rows }, (_, i) => {
    const cells = sampleAt(i).map((value, j) => `<c r="${'ABCD'[j]}${i + 2}"><v>${value}</v></c>`);
    return `<row r="${i + 2}">${cells.join('')}</row>`;
  });
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${SCHEMAS}"><sheets><sheet name="A" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Type="${SCHEMAS}/worksheet" Target="a.xml"/></Relationships>`,
    'xl/a.xml': `<worksheet><sheetData><row r="1">${names}</row>${samples.join('')}</sheetData></worksheet>`,
  };
  const entries = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(entries), { level: 1 });
}

async function costOf(path: string): Promise<ReadingCost> {
  const [idle, before] = [peakBytes(), process.cpuUsage()];
  const bytes = readFileSync(path);
  await identifyFile(bytes);
  const { channels } = await readRecording(bytes);
  const { user, system } = process.cpuUsage(before);
  return {
    samples: channels[0].values.length,
    seconds: (user + system) / 1e6,
    bytes: peakBytes() - idle,
  };
}

const [path, rows] = process.argv.slice(2);
if (rows) writeFileSync(path, (path.endsWith('.xlsx') ? xlsx : csv)(Number(rows)));
console.log(JSON.stringify(rows ? null : await costOf(path)));
