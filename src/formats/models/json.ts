import { z } from 'zod';
import { InputError } from '../../errors';
import { modeCount, nonNegative, positive } from '../../fields';
import { LIMITS } from '../../limits';
import { fromRows } from '../../linalg/matrix';
import { fromDense, type SparseMatrix } from '../../linalg/sparse';
import { SIGNED_AXES } from '../../structure/direction';
import type { Damping } from '../../structure/dynamics';
import { parseJson, validate } from '../json';
import { Entries, isIndex } from '../matrices/entries';
import { excerpt } from '../text/excerpt';
import { orByAxis } from './by-axis';
import { checkParts, checkVariations, fitSchema, notesOnFit } from './fit';
import { checkModalSize, type ModalData, normaliseModes } from './modal-data';
import { axisOf, checkLength, checkPoints, linesBetween, type Points, ROTATIONS } from './points';

/** In SI units, with a row for each point. */
export interface MatrixModel extends Points {
  mass: SparseMatrix;
  stiffness: SparseMatrix;
  damping?: SparseMatrix;
  notes: string[];
}

/** What later versions add to any kind of model, so that it can hold a calibrated one. */
export interface Refinements extends Omit<z.output<typeof refinementsSchema>, 'damping'> {
  damping?: Damping;
  notes?: string[];
}

export type JsonModel = { refinements?: Refinements } & (
  | ({ kind: 'matrices' } & MatrixModel)
  | ({ kind: 'modal' } & ModalData)
  | { kind: 'frame'; frame: z.output<typeof frameSchema> }
  /** These two are checked where their kinds are known. */
  | { kind: 'beam'; beam: object }
  | { kind: 'framework'; framework: object }
);

export const FORMAT = 'hindsight-model';
const VERSION = 4;

const numbers = z.array(z.number());
const triple = z.tuple([z.number(), z.number(), z.number()]);
const rowsSchema = z.array(numbers);
const sparseSchema = z.strictObject({
  entries: z.array(triple),
  symmetric: z.boolean().optional(),
});
/** Checked once its form is known, so that a message can name the entry at fault. */
const matrixSchema = z.custom<unknown>((value) => value !== undefined, 'this matrix is required.');

const positives = z.array(positive).min(1).max(LIMITS.degreesOfFreedom);

const frameSchema = z.strictObject({
  mass: positives,
  stiffness: positives,
  bending: nonNegative.lt(1).optional(),
});

const refinementsSchema = z.strictObject({
  /** Whether the points are floors, lowest first, and then their storeys' heights. */
  building: z.boolean().optional(),
  heights: positives.optional(),
  modeCount: modeCount.optional(),
  frequencyFactors: positives.optional(),
  sensorLag: z.number().optional(),
  fit: fitSchema.optional(),
  damping: z
    .discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('rayleigh'), alpha: nonNegative, beta: nonNegative }),
      z.strictObject({ kind: z.literal('modal'), ratios: z.array(nonNegative).min(1) }),
      z.strictObject({ kind: z.literal('matrix'), matrix: matrixSchema }),
    ])
    .optional(),
});

const pointSchema = z.strictObject({
  name: z.string().min(1),
  coordinates: triple.optional(),
  /** A vector of zeros is a rotation too. */
  direction: z.union([z.enum([...SIGNED_AXES, ...ROTATIONS]), triple]).optional(),
  node: z.string().min(1).optional(),
});

const modelSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z
    .number()
    .refine(
      (version) => [1, 2, 3, VERSION].includes(version),
      `this Hindsight reads only versions 1 to ${VERSION}.`,
    ),
  description: z.string().optional(),
  points: z.array(pointSchema).min(1).max(LIMITS.degreesOfFreedom).optional(),
  lines: z
    .array(z.tuple([z.string(), z.string()]))
    .max(LIMITS.members)
    .optional(),
  influence: orByAxis(numbers).optional(),
  matrices: z
    .strictObject({ mass: matrixSchema, stiffness: matrixSchema, damping: z.unknown().optional() })
    .optional(),
  modes: z
    .strictObject({
      frequencies: numbers,
      shapes: rowsSchema,
      dampingRatios: numbers.optional(),
      modalMasses: numbers.optional(),
      participationFactors: orByAxis(numbers).optional(),
      pointMasses: numbers.optional(),
    })
    .optional(),
  frame: frameSchema.optional(),
  beam: z.looseObject({}).optional(),
  framework: z.looseObject({}).optional(),
  ...refinementsSchema.shape,
});

export type ModelDocument = z.input<typeof modelSchema>;
type Checked = z.output<typeof modelSchema>;

/** A model that uses nothing of version 4 is written as version 3, which earlier releases open too. */
export function versionFor(fields: Partial<ModelDocument>): number {
  const { framework, beam, influence = [], points = [], lines } = fields;
  const supports = (beam?.supports ?? []) as { stiffness?: number; rotationalStiffness?: number }[];
  const news = [
    framework ?? lines,
    !Array.isArray(influence),
    points.some(({ direction, node }) => direction ?? node),
    supports.some(({ stiffness, rotationalStiffness }) => stiffness ?? rotationalStiffness),
  ];
  return news.some(Boolean) ? VERSION : 3;
}

/** Or meant as JSON, with a comment on top. */
export const isJson = (text: string): boolean => /^\s*(?:\/\/.*\n\s*)?\{/.test(text);

export const isJsonModel = (text: string): boolean => isJson(text) && text.includes(`"${FORMAT}"`);

export function parseJsonModel(text: string): JsonModel {
  const model = validate(modelSchema, parseJson(text), 'The model');
  const { matrices, modes, frame, beam, framework } = model;
  if ([matrices, modes, frame, beam, framework].filter(Boolean).length !== 1) {
    throw new InputError(
      'A model needs either "matrices" or "modes", or else a "frame", a "beam" or a "framework". Give one of them.',
    );
  }
  checkVariations(model.fit, frame?.mass.length ?? 0);
  checkParts(model.fit, framework);
  if (beam) return { kind: 'beam', beam, ...refinementsOf(model, 0) };
  if (framework) return { kind: 'framework', framework, ...refinementsOf(model, 0) };
  if (!frame)
    return { ...modelOfPoints(model), ...refinementsOf(model, model.points?.length ?? 0) };
  checkLength(frame.stiffness, frame.mass.length, 'values in frame.stiffness', 'floor');
  return { kind: 'frame', frame, ...refinementsOf(model, frame.mass.length) };
}

function refinementsOf(model: Checked, size: number): Pick<JsonModel, 'refinements'> {
  const { damping, ...given } = z.object(refinementsSchema.shape).parse(model);
  const notes = notesOnFit(given.fit, model.description);
  const others = { ...given, ...(notes.length > 0 && { notes }) };
  if (!damping && Object.keys(others).length === 0) return {};
  checkLength(others.heights, size, 'heights', 'floor');
  if (damping?.kind !== 'matrix') return { refinements: { ...others, damping } };
  const matrix = parseMatrix(damping.matrix, 'damping.matrix', size, []);
  return { refinements: { ...others, damping: { kind: 'matrix', matrix } } };
}

function modelOfPoints({ matrices, modes, ...model }: Checked): JsonModel {
  if (!model.points) throw new InputError('points: it is missing. Name each point of the model.');
  const points = pointsOf(model.points, model);
  const size = model.points.length;
  if (modes) {
    checkModalSize(size, modes.frequencies.length);
    checkRows(modes.shapes, 'modes.shapes', size, modes.frequencies.length, 'mode');
    const shapes = fromRows(modes.shapes);
    return { kind: 'modal', ...normaliseModes({ ...points, ...modes, shapes, notes: [] }) };
  }
  checkPoints(points, size);
  const notes: string[] = [];
  const read = (role: 'mass' | 'stiffness' | 'damping'): SparseMatrix =>
    parseMatrix(matrices?.[role], `matrices.${role}`, size, notes);
  const [mass, stiffness] = [read('mass'), read('stiffness')];
  const damping = matrices?.damping === undefined ? undefined : read('damping');
  return { kind: 'matrices', ...points, mass, stiffness, damping, notes };
}

function pointsOf(
  points: NonNullable<Checked['points']>,
  { influence, lines }: Pick<Checked, 'influence' | 'lines'>,
): Points {
  const ofAllOrNone = <Value>(values: (Value | undefined)[], what: string): Value[] | undefined => {
    const given = values.filter((value) => value !== undefined);
    if (given.length > 0) checkLength(given, points.length, what, 'point');
    return given.length > 0 ? given : undefined;
  };
  const found: Points = {
    names: points.map(({ name }) => name),
    coordinates: ofAllOrNone(
      points.map((one) => one.coordinates),
      'sets of coordinates',
    ),
    axes: ofAllOrNone(
      points.map((one) => one.direction),
      'directions',
    )?.map(axisOf),
    joints: points.some(({ node }) => node)
      ? points.map(({ name, node = name }) => node)
      : undefined,
    influence,
  };
  const refuse = (i: number, name: string): never => {
    throw new InputError(`lines[${i + 1}]: no point is called ${excerpt(name)}.`);
  };
  return { ...found, lines: lines && linesBetween(found, lines, refuse) };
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
