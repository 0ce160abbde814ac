import { InputError } from '../../errors';
import type { Channel } from '../record';
import { checkCount, readBlock } from './block';
import { toChannel } from './channel';
import { quantityNamed, unitInLabel } from './labels';
import type { RecordReader } from './reader';
import { statedCount, statedStep } from './statements';
import { parseUnit } from './units';

const FIELD_WIDTH = 15;
const isCountLine = (line: string): boolean => /\bNPTS/i.test(line) && /\bDT/i.test(line);

/** AT2, VT2 and DT2 files: a source, an event, a quantity with its unit, and NPTS with DT. */
export const peer: RecordReader = {
  name: 'PEER',
  recognises: (head) =>
    /\bPEER\b|PACIFIC ENG|TIME (?:HISTORY|SERIES) IN UNITS/i.test(head) &&
    head.split('\n').some(isCountLine),
  read,
};

function read(lines: string[], notes: string[]): Channel[] {
  const at = lines.findIndex(isCountLine);
  const [count, step] = [statedCount(lines[at]), statedStep(lines[at])];
  if (count === null || step === null) {
    throw new InputError(
      `Line ${at + 1} does not give a count and a positive step. Write it as ` +
        '"NPTS= 4000, DT= 0.01 SEC".',
    );
  }
  const { values } = readBlock(lines, at + 1, lines.length, FIELD_WIDTH);
  checkCount(values.length, count, at + 1);

  const titles = lines.slice(0, at).filter((line) => line.trim() !== '');
  const description =
    titles.findLast((line) => /UNITS|TIME (?:HIS|SER)/i.test(line)) ??
    titles.slice(-1).find(quantityNamed) ??
    '';
  const unit = /UNITS(?: OF|\s*[:=])\s*([^\s,.]+)/i.exec(description)?.[1];
  const written = {
    name: titles.at(-2)?.trim() ?? 'Record',
    values,
    step,
    conversion: unit ? parseUnit(unit) : unitInLabel(description.trim()),
    quantity: quantityNamed(description),
  };
  return [toChannel(written, notes)];
}
