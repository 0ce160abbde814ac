// What a dropped file is, and what it holds, before anything in the study changes.
import { isInputError, messageFor, naming } from '../../../errors';
import type { Instrument } from '../../../formats/catalogue/instrument';
import { readCatalogue } from '../../../formats/catalogue/read';
import { topOf } from '../../../formats/guess/kind';
import { type FileKind, identifyFile, signedKind } from '../../../formats/identify';
import { parseJson } from '../../../formats/json';
import type { StoreyTable } from '../../../formats/models/storey-table';
import type { TableLayout } from '../../../formats/record';
import { sourceOf } from '../../../formats/source';
import { decodeText } from '../../../formats/text/decode';
import type { Message } from '../../../messages';
import { type Bundle, fromStudyFile, isStudyFile } from '../../../scenario/bundle';
import { peakIndices } from '../../../signals/thin';
import { matricesIn, modelIn, recordIn } from '../../prepare/inputs/read';
import { type RecordSummary, summaryOf, type TablesSummary, tablesSummaryOf } from '../inspect';

export interface Variable {
  name: string | null;
  rows: number;
  cols: number;
}

/** The first rows of a plain table, as text. */
export interface TableTop {
  rows: { line: number; cells: string[] }[];
  /** Of a workbook. */
  sheetNames?: string[];
}

/** The user's word on a file, where the guess is wrong. */
export interface Correction {
  kind?: FileKind;
  table?: TableLayout;
}

type Content =
  | { kind: 'study'; bundle: Bundle }
  /** A scenario or a lesson. */
  | { kind: 'document'; document: unknown }
  | ({ kind: 'storeys' } & StoreyTable)
  /** Matrices and modes have points, which a table may name. */
  | { kind: 'model'; format: string; hasPoints: boolean }
  | ({ kind: 'tables' } & TablesSummary)
  | { kind: 'matrices'; format: string; variables: Variable[] }
  | { kind: 'catalogue'; instruments: Instrument[] }
  /** Each channel's sketch is its thinned [sample, value] pairs. */
  | ({ kind: 'record'; sketches: [number, number][][] } & RecordSummary)
  /** Refused, in a way that a correction may mend. */
  | { kind: 'unread'; tried: FileKind; message: Message };

export type Upload = { name: string; top?: TableTop } & Content;

const SKETCH_BUCKETS = 300;
const SHOWN = { rows: 120, columns: 40, characters: 60 };

export function identifyUpload(
  name: string,
  bytes: Uint8Array,
  stated: Correction = {},
): Promise<Upload> {
  return naming({ file: name }, async (): Promise<Upload> => {
    if (isStudyFile(bytes)) return { name, kind: 'study', bundle: fromStudyFile(bytes) };
    const kind = stated.kind ?? (await identifyFile(bytes));
    if (kind === 'document') return { name, kind, document: parseJson(decodeText(bytes)) };
    const top = await tableTopOf(bytes, stated.table?.sheet);
    try {
      return { name, top, ...(await contentOf(bytes, kind, stated.table)) };
    } catch (error) {
      if (!isInputError(error) || !(top ?? stated.kind)) throw error;
      return { name, top, kind: 'unread', tried: kind, message: messageFor(error.fault) };
    }
  });
}

async function tableTopOf(bytes: Uint8Array, sheet?: string): Promise<TableTop | undefined> {
  const source = sourceOf(bytes);
  const grid = (await signedKind(source)) ? null : await topOf(source, sheet);
  if (!grid) return undefined;
  const rows = grid.rows.slice(0, SHOWN.rows).map(({ line, cells }) => ({
    line,
    cells: cells.slice(0, SHOWN.columns).map((cell) => `${cell ?? ''}`.slice(0, SHOWN.characters)),
  }));
  return { rows, sheetNames: grid.sheetNames };
}

async function contentOf(bytes: Uint8Array, kind: FileKind, table?: TableLayout): Promise<Content> {
  if (kind === 'catalogue') return { kind, instruments: readCatalogue(bytes) };
  if (kind === 'matrices') {
    const { format, matrices } = await matricesIn(bytes);
    const variables = matrices.map(({ name, matrix: { rows, cols } }) => ({ name, rows, cols }));
    return { kind, format, variables };
  }
  if (kind === 'model') {
    const model = await modelIn(bytes);
    if (model.kind === 'storeys') return model;
    if (model.kind === 'tables') return { kind: 'tables', ...tablesSummaryOf(model) };
    return { kind, format: model.format, hasPoints: ['modal', 'matrices'].includes(model.kind) };
  }
  const record = await recordIn(bytes, table);
  const sketches = record.channels.map(({ values }) =>
    peakIndices(values, SKETCH_BUCKETS).map((i): [number, number] => [i, values[i]]),
  );
  return { kind, sketches, ...summaryOf(record) };
}
