import { InputError } from '../errors';
import { sourceOf } from '../formats/matrices/source';
import { identifyModelFile } from '../formats/models';
import { isJson } from '../formats/models/json';
import { isStudyFile } from '../scenario/bundle';
import { splitVariable } from '../scenario/files';
import { matricesIn, modelIn, naming } from '../studies/prepare/inputs/read';
import { inspectModel, inspectRecord, type ModelSummary } from '../studies/present/inspect';
import { formatNumber } from '../studies/present/labels';
import { readBytes, readFiles } from './input';
import { print, printJson, table } from './output';

/** What to print as JSON, and as lines for people. */
type Findings = [json: unknown, lines: string[]];

/** Counts in full, and other numbers to six digits with no zeros added. */
const unpadded = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));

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
  if (kind === 'model') {
    // Read here first, so that a message names the file and not a scenario's field.
    await naming(file, () => modelIn(bytes));
    return modelFindings(await inspectModel({ kind: 'file', file }, { [file]: bytes }));
  }
  if (kind === 'matrices') {
    const { format, matrices, notes } = await naming(file, () => matricesIn(bytes));
    const list = matrices.map(({ name, matrix }) => ({
      name,
      rows: matrix.rows,
      columns: matrix.cols,
    }));
    const rows = list.map(({ name, rows: height, columns }) => [
      name ?? 'unnamed',
      `${height} × ${columns}`,
    ]);
    return [{ format, matrices: list, notes }, [format, table(['Matrix', 'Size'], rows), ...notes]];
  }
  if (isStudyFile(bytes) || isJson(sourceOf(bytes).text)) {
    throw new InputError(
      `${file} is neither a record nor a model. Give a scenario or a study to "hindsight run", and a problem to "hindsight estimate".`,
    );
  }
  const record = await naming(file, () => inspectRecord(bytes));
  const rows = record.channels.map(({ name, samples, step, unit, peak }, i) => [
    i + 1,
    name,
    samples,
    step ?? 'not given',
    unit ?? 'not given',
    peak,
  ]);
  return [
    record,
    [
      record.format,
      table(['', 'Channel', 'Samples', 'Step (s)', 'Unit', 'Peak'], rows, unpadded),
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
  if (json) await printJson(value);
  else print(...lines);
}
