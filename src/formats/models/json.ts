import { z } from 'zod';
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { fromRows } from '../../linalg/matrix';
import { fromDense, type SparseMatrix } from '../../linalg/sparse';
import { parseJson, validate } from '../json';
import { Entries, isIndex } from '../matrices/entries';
import { checkModalSize, type ModalData, normaliseModes } from './modal-data';
import { checkLength, checkPoints, type Points } from './points';

/** In SI units, with a row for each point. */
export interface MatrixModel extends Points {
  mass: SparseMatrix;
  stiffness: SparseMatrix;
  damping?: SparseMatrix;
  notes: string[];
}

export type JsonModel = ({ kind: 'matrices' } & MatrixModel) | ({ kind: 'modal' } & ModalData);

const FORMAT = 'hindsight-model';
const VERSION = 1;

const numbers = z.array(z.number());
const triple = z.tuple([z.number(), z.number(), z.number()]);
const rowsSchema = z.array(numbers);
const sparseSchema = z.strictObject({
  entries: z.array(triple),
  symmetric: z.boolean().optional(),
});
/** Checked once its form is known, so that a message can name the entry at fault. */
const matrixSchema = z.custom<unknown>((value) => value !== undefined, 'this matrix is required.');

const modelSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z
    .number()
    .refine((version) => version === VERSION, `this Hindsight reads only version ${VERSION}.`),
  description: z.string().optional(),
  points: z
    .array(z.strictObject({ name: z.string().min(1), coordinates: triple.optional() }))
    .min(1)
    .max(LIMITS.degreesOfFreedom),
  influence: numbers.optional(),
  matrices: z
    .strictObject({ mass: matrixSchema, stiffness: matrixSchema, damping: z.unknown().optional() })
    .optional(),
  modes: z
    .strictObject({
      frequencies: numbers,
      shapes: rowsSchema,
      dampingRatios: numbers.optional(),
      modalMasses: numbers.optional(),
      participationFactors: numbers.optional(),
      pointMasses: numbers.optional(),
    })
    .optional(),
});

/** Or meant as JSON, with a comment on top. */
export const isJson = (text: string): boolean => /^\s*(?:\/\/.*\n\s*)?\{/.test(text);

export const isJsonModel = (text: string): boolean => isJson(text) && text.includes(`"${FORMAT}"`);

export function parseJsonModel(text: string): JsonModel {
  const model = validate(modelSchema, parseJson(text), 'The model');
  const points = pointsOf(model);
  const size = model.points.length;
  const { matrices, modes } = model;
  if (modes && !matrices) {
    checkModalSize(size, modes.frequencies.length);
    checkRows(modes.shapes, 'modes.shapes', size, modes.frequencies.length, 'mode');
    const shapes = fromRows(modes.shapes);
    return { kind: 'modal', ...normaliseModes({ ...points, ...modes, shapes, notes: [] }) };
  }
  if (!matrices || modes) {
    throw new InputError('A model needs either "matrices" or "modes". Give one of the two.');
  }
  checkPoints(points, size);
  const notes: string[] = [];
  const read = (role: keyof typeof matrices): SparseMatrix =>
    parseMatrix(matrices[role], `matrices.${role}`, size, notes);
  const [mass, stiffness] = [read('mass'), read('stiffness')];
  const damping = matrices.damping === undefined ? undefined : read('damping');
  return { kind: 'matrices', ...points, mass, stiffness, damping, notes };
}

function pointsOf({ points, influence }: z.infer<typeof modelSchema>): Points {
  const placed = points.flatMap(({ coordinates }) => (coordinates ? [coordinates] : []));
  const coordinates = placed.length > 0 ? placed : undefined;
  checkLength(coordinates, points.length, 'sets of coordinates', 'point');
  return { names: points.map(({ name }) => name), coordinates, influence };
}

function checkRows(
  rows: number[][],
  place: string,
  height: number,
  width: number,
  column: string,
): void {
  checkLength(rows, height, `rows in ${place}`, 'point');
  rows.forEach((row, i) => checkLength(row, width, `values in row ${i + 1} of ${place}`, column));
}

function parseMatrix(value: unknown, place: string, size: number, notes: string[]): SparseMatrix {
  if (Array.isArray(value)) {
    const rows = validate(rowsSchema, value, place, [place]);
    checkRows(rows, place, size, size, 'point');
    return fromDense(fromRows(rows));
  }
  const sparse = validate(sparseSchema, value, place, [place]);
  const entries = new Entries();
  for (const [i, j, entry] of sparse.entries) {
    if (!isIndex(i, size) || !isIndex(j, size)) {
      throw new InputError(
        `Entry (${i}, ${j}) of ${place} lies outside the ${size} points, which count from 1.`,
      );
    }
    entries.add(i - 1, j - 1, entry);
  }
  notes.push(...entries.notesOnRepeats(size).map((note) => `In ${place}: ${note}`));
  return entries.assemble(size, size, sparse.symmetric ? 'symmetric' : 'general');
}
