import { InputError } from '../errors';
import { identifyModelFile } from '../formats/models';
import { splitVariable } from '../scenario/files';
import { formatNumber } from '../studies/labels';
import { matricesIn, naming } from '../studies/inputs/read';
import { inspectModel, inspectRecord, type ModelSummary } from '../studies/inspect';
import { readBytes, readFiles } from './input';
import { print, printJson, table } from './output';

/** What to print as JSON, and as lines for people. */
type Findings = [json: unknown, lines: string[]];

function modelFindings(model: ModelSummary): Findings {
  return [
    model,
    [
      `${model.dofs} degrees of freedom, ${model.rigidBodyModes} rigid-body modes`,
      `Lowest frequencies (Hz): ${model.frequencies.map((hertz) => formatNumber(hertz, 5)).join(', ')}`,
      ...model.notes,
    ],
  ];
}

async function fileFindings(file: string): Promise<Findings> {
  const bytes = readBytes(file);
  const kind = await naming(file, () => identifyModelFile(bytes));
  if (kind === 'model')
    return modelFindings(await inspectModel({ kind: 'file', file }, { [file]: bytes }));
  if (kind === 'matrices') {
    const { format, matrices, notes } = await naming(file, () => matricesIn(bytes));
    const list = matrices.map(({ name, matrix }) => ({
      name,
      rows: matrix.rows,
      columns: matrix.cols,
    }));
    const rows = list.map(({ name, rows: height, columns }) => [name, `${height} × ${columns}`]);
    return [{ format, matrices: list, notes }, [format, table(['Matrix', 'Size'], rows), ...notes]];
  }
  const record = await naming(file, () => inspectRecord(bytes));
  const rows = record.channels.map(({ name, samples, step, unit, peak }, i) => [
    String(i + 1),
    name,
    String(samples),
    step === null ? 'not given' : formatNumber(step, 6),
    unit ?? 'not given',
    formatNumber(peak, 6),
  ]);
  return [
    record,
    [
      record.format,
      table(['', 'Channel', 'Samples', 'Step (s)', 'Unit', 'Peak'], rows),
      ...record.notes,
    ],
  ];
}

async function matrixFindings(...sources: [mass: string, stiffness: string]): Promise<Findings> {
  const [mass, stiffness] = sources.map((file) => splitVariable({ file }));
  const files = readFiles([...new Set([mass.file, stiffness.file])]);
  return modelFindings(await inspectModel({ kind: 'matrices', mass, stiffness }, files));
}

export async function inspect(
  file: string | undefined,
  { mass, stiffness, json }: { mass?: string; stiffness?: string; json?: boolean },
): Promise<void> {
  const findings =
    file && !mass && !stiffness
      ? fileFindings(file)
      : !file && mass && stiffness
        ? matrixFindings(mass, stiffness)
        : null;
  if (!findings) throw new InputError('Give either a FILE, or both --mass and --stiffness.');
  const [value, lines] = await findings;
  if (json) printJson(value);
  else print(...lines);
}
