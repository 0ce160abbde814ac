import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError, naming, reject } from '../errors';
import { readCatalogue } from '../formats/catalogue/read';
import { catalogueRows } from '../formats/catalogue/write';
import { FILE_KINDS, type FileKind, identifyFile } from '../formats/identify';
import { notesOnSkipped } from '../formats/matrices/pick';
import type { TableLayout, UnderstoodLayout } from '../formats/record';
import { shortList } from '../formats/text/excerpt';
import { frameworkInTables } from '../kinds/uploaded/tables';
import { listed } from '../messages';
import { isStudyFile } from '../scenario/bundle';
import { type Files, splitVariable } from '../scenario/files';
import {
  matricesIn,
  modelIn,
  recordIn,
  recordingIn,
  tablesIn,
} from '../studies/prepare/inputs/read';
import {
  inspectModel,
  type ModelSummary,
  type RecordSummary,
  summaryOf,
  tablesSummaryOf,
} from '../studies/present/inspect';
import { formatNumber } from '../studies/present/labels';
import { readFiles } from './input';
import { print, printJson, table } from './output';

interface InspectOptions extends TableLayout {
  as?: FileKind;
  mass?: string;
  stiffness?: string;
  points?: string[];
  json?: boolean;
}

/** What to print as JSON, and as lines for people. */
type Findings = [json: unknown, lines: string[]];

/** Counts in full, and other numbers to six digits with no zeros added. */
const unpadded = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));

function modelFindings(model: ModelSummary): Findings {
  const { framework, groundAxes = [] } = model;
  return [
    model,
    [
      ...(framework
        ? [
            `A framework ${framework.plane ? 'in a plane' : 'in space'}, of ${framework.nodes} nodes and ${framework.members} members`,
          ]
        : []),
      `${model.dofs} degrees of freedom, ${model.rigidBodyModes} rigid-body modes`,
      `Lowest frequencies (Hz): ${model.frequencies.map((hertz) => formatNumber(hertz, 5)).join(', ')}`,
      ...(model.totalMass ? [`Total mass (kg): ${formatNumber(model.totalMass, 5)}`] : []),
      ...(model.heights ? [`Storey heights (m): ${shortList(model.heights.map(unpadded))}`] : []),
      ...(groundAxes.length > 0 ? [`The ground can move it in ${listed(groundAxes)}`] : []),
      ...model.notes,
    ],
  ];
}

function recordFindings(record: RecordSummary): Findings {
  const { format, channels, layout, notes } = record;
  const isStaggered = channels.some(({ delay }) => delay > 0);
  const rows = channels.map(({ name, samples, step, delay, unit, peak }, i) => [
    i + 1,
    name,
    samples,
    step ?? 'not given',
    ...(isStaggered ? [delay] : []),
    unit ?? 'not given',
    peak,
  ]);
  const begins = isStaggered ? ['Begins (s)'] : [];
  const headings = ['', 'Channel', 'Samples', 'Step (s)', ...begins, 'Unit', 'Peak'];
  return [
    { ...record, channels: channels.map((channel) => ({ ...channel, formerly: undefined })) },
    [format, table(headings, rows, unpadded), ...(layout ? [layoutInWords(layout)] : []), ...notes],
  ];
}

function layoutInWords(layout: UnderstoodLayout): string {
  const { headingRow, unitRow, firstRow, timeColumns, channelsInRows } = layout;
  if (channelsInRows) return `First row: ${firstRow}.`;
  return [
    `Heading row: ${headingRow ?? 'none'}.`,
    `Unit row: ${unitRow ?? 'none'}.`,
    `First row: ${firstRow}.`,
    `Time column: ${timeColumns.join(' and ') || 'none'}.`,
  ].join(' ');
}

async function matrixListFindings(bytes: Uint8Array): Promise<Findings> {
  const { format, matrices, skipped, notes: own } = await matricesIn(bytes);
  const notes = [...own, ...notesOnSkipped(skipped)];
  const list = matrices.map(({ name, matrix }) => ({
    name,
    rows: matrix.rows,
    columns: matrix.cols,
  }));
  const rows = list.map((one) => [one.name ?? 'unnamed', `${one.rows} × ${one.columns}`]);
  return [{ format, matrices: list, notes }, [format, table(['Matrix', 'Size'], rows), ...notes]];
}

function catalogueFindings(bytes: Uint8Array): Findings {
  const [format, instruments] = ['Catalogue of instruments', readCatalogue(bytes)];
  const headings = ['Name', 'Kind', 'Noise', 'Unit', 'Price', 'Directions'];
  return [{ format, instruments }, [format, table(headings, catalogueRows(instruments), unpadded)]];
}

async function kindOf(file: string, files: Files): Promise<FileKind> {
  const kind = isStudyFile(files[file])
    ? 'document'
    : await naming({ file }, () => identifyFile(files[file]));
  if (kind !== 'document') return kind;
  throw new InputError(
    `${file} is neither a record nor a model. Give a scenario or a study to "hindsight run", and a problem to "hindsight estimate".`,
  );
}

/** A whole framework is solved. Less than that is counted. */
async function tableFindings(names: string[], files: Files): Promise<Findings> {
  const tables = await tablesIn(files, [], names);
  const summary = tablesSummaryOf(tables);
  const { format, rows, hasProperties } = summary;
  if (rows.nodes && rows.members && hasProperties) {
    const where = { file: names.length === 1 ? names[0] : undefined };
    await naming(where, () => reject([], frameworkInTables(tables).fault));
    return modelFindings(await inspectModel({ kind: 'file', file: names }, files));
  }
  const notes = [
    ...tables.notes,
    'A framework needs nodes, members and their properties: give all of its files together. Nodes alone can be the --points of matrices or modes.',
  ];
  return [
    { format, rows, notes },
    [format, table(['Table', 'Rows'], Object.entries(rows), unpadded), ...notes],
  ];
}

/** It is read here first, so that a message names the file and not a scenario's field. */
const isTables = async (file: string, files: Files): Promise<boolean> =>
  (await naming({ file }, () => modelIn(files[file]))).kind === 'tables';

async function fileFindings(
  names: string[],
  { as: stated, points }: Pick<InspectOptions, 'as' | 'points'>,
  layout: TableLayout,
): Promise<Findings> {
  const files = readFiles([...names, ...(points ?? [])]);
  // Only a record has a layout to correct.
  const given = stated ?? (Object.keys(layout).length > 0 ? 'record' : undefined);
  if (names.length > 1) {
    const [others, tables]: string[][] = [[], []];
    for (const name of names) {
      const kind = given ?? (await kindOf(name, files));
      if (kind !== 'record') others.push(name);
      if (kind === 'model' && (await isTables(name, files))) tables.push(name);
    }
    if (tables.length === names.length) return tableFindings(names, files);
    if (others.length > 0) {
      throw new InputError(
        `${others[0]} is not a record, and only records are read together, or only the tables of a framework. Give a model's matrices as --mass and --stiffness.`,
      );
    }
    return recordFindings(summaryOf(await recordingIn(files, [], { file: names, table: layout })));
  }
  const [file] = names;
  switch (given ?? (await kindOf(file, files))) {
    case 'record':
      return recordFindings(summaryOf(await naming({ file }, () => recordIn(files[file], layout))));
    case 'matrices':
      return naming({ file }, () => matrixListFindings(files[file]));
    case 'catalogue':
      return naming({ file }, () => catalogueFindings(files[file]));
    case 'model':
      if (await isTables(file, files)) return tableFindings(names, files);
      return modelFindings(await inspectModel({ kind: 'file', file, points }, files));
  }
}

async function matrixFindings(
  sources: [mass: string, stiffness: string],
  points?: string[],
): Promise<Findings> {
  const [mass, stiffness] = sources.map((file) => splitVariable({ file }));
  const files = readFiles([...new Set([mass.file, stiffness.file, ...(points ?? [])])]);
  return modelFindings(await inspectModel({ kind: 'matrices', mass, stiffness, points }, files));
}

async function inspect(
  files: string[],
  { as, mass, stiffness, points, json, ...layout }: InspectOptions,
): Promise<void> {
  let findings: Findings;
  if (files.length > 0 && !mass && !stiffness)
    findings = await fileFindings(files, { as, points }, layout);
  else if (files.length === 0 && mass && stiffness)
    findings = await matrixFindings([mass, stiffness], points);
  else throw new InputError('Give either a FILE, or both --mass and --stiffness.');
  const [value, lines] = findings;
  if (json) await printJson(value);
  else print(...lines);
}

const ROW = /^[1-9]\d{0,8}$/;
const numberOrName = (text: string): number | string => (ROW.test(text) ? Number(text) : text);

function row(text: string): number {
  if (ROW.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a row's number, from 1.");
}

const rowOrNone = (text: string): number | 'none' => (text === 'none' ? text : row(text));

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .description('say what a record or a model holds')
    .argument(
      '[files...]',
      'a record, a model, a file of matrices or a catalogue of instruments; or several records, or tables of a framework, as one set',
    )
    .option('--mass <file>', 'a mass matrix; FILE:NAME picks a variable')
    .option('--stiffness <file>', 'a stiffness matrix')
    .option('--points <files...>', 'a table that names and places the points of matrices or modes')
    .addOption(
      new Option('--as <kind>', 'what the file is, where the guess is wrong').choices(FILE_KINDS),
    )
    .option('--sheet <name>', "the workbook's sheet that holds the record")
    .option('--heading-row <row>', "the table's row of names, or none", rowOrNone)
    .option('--unit-row <row>', 'its row of units, or none', rowOrNone)
    .option('--first-row <row>', 'its first row of samples', row)
    .option(
      '--time-column <column>',
      'its column of times, by number or name, or none',
      numberOrName,
    )
    .option('--json', 'print JSON')
    .action(inspect);
}
