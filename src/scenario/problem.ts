// The raw problem of `hindsight estimate`: matrices as arrays of rows.
import { z } from 'zod';
import { InputError } from '../errors';
import type { Problem, VaryingProblem } from '../estimators/method';
import { METHOD_IDS, type MethodId, METHODS } from '../estimators/methods';
import { parameterNamesOf, PRIOR_IDS, valuesPerLoad } from '../estimators/priors';
import type { Dynamics, VaryingDynamics } from '../estimators/system';
import { validate } from '../formats/json';
import { LIMITS } from '../limits';
import { symmetricEigen } from '../linalg/eigen';
import {
  at,
  blocks,
  diagonalOf,
  fromRows,
  generate,
  type Matrix,
  stack,
  transpose,
  zeros,
} from '../linalg/matrix';
import { peak } from '../linalg/vector';
import { learntSchema, priorFields } from './fields/estimators';

const positive = z.number().positive();
const matrix = z.array(z.array(z.number())).min(1);
const perRow = z.union([matrix, z.array(matrix).min(1)]);

const schema = z.object({
  method: z.enum(METHOD_IDS),
  A: perRow,
  G: perRow,
  C: perRow,
  H: perRow,
  Q: matrix,
  R: matrix,
  y: z.array(z.array(z.number().nullable())).min(1).max(LIMITS.samples),
  window: z.union([z.int().min(0).max(LIMITS.window), z.literal('all')]).optional(),
  tolerance: z.number().nonnegative().nullish(),
  truncation: positive.max(1).optional(),
  Qp: matrix.optional(),
  x0: z.array(z.number()).optional(),
  P0: matrix.optional(),
  S: matrix.optional(),
  prior: z.enum(PRIOR_IDS).optional(),
  ...priorFields,
  learnt: learntSchema.optional(),
  step: positive.optional(),
  laggedG: matrix.optional(),
  p: matrix.optional(),
  /** The known load one step before the first row. */
  p0: z.array(z.number()).optional(),
});

/** For a stream, whose samples come later. */
const smootherSchema = schema.omit({ y: true, p: true, p0: true, learnt: true });

export type ProblemDocument = z.input<typeof schema>;
export type SmootherDocument = z.input<typeof smootherSchema>;
type Parsed = z.output<typeof schema>;

export interface ParsedProblem<D extends VaryingDynamics = VaryingDynamics> {
  method: MethodId;
  window: number;
  problem: Problem<D>;
}

/** Asymmetry, or a negative eigenvalue, that rounding to six digits could cause. */
const ROUNDING = 1e-5;

function requireComputable(name: string, a: Matrix): Matrix {
  if (peak(a.data) <= LIMITS.magnitude) return a;
  throw new InputError(
    `${name} holds ${peak(a.data)}, which is too large to compute with. Use units that keep it within ${LIMITS.magnitude}.`,
  );
}

function shaped(name: string, values: number[][], rows: number, cols: number): Matrix {
  const ragged = values.findIndex((entries) => entries.length !== cols);
  if (values.length === rows && ragged < 0) return requireComputable(name, fromRows(values));
  const fault =
    values.length === rows
      ? `its row ${ragged + 1} has ${values[ragged].length} entries`
      : `it has ${values.length} rows`;
  throw new InputError(
    `${name} must be ${rows} × ${cols} to fit the other matrices, but ${fault}.`,
  );
}

function requireCovariance(name: string, a: Matrix): Matrix {
  const sizes = diagonalOf(a).map((variance) => Math.sqrt(Math.abs(variance)));
  const scaled = generate(
    a.rows,
    a.cols,
    (i, j) => at(a, i, j) && at(a, i, j) / sizes[i] / sizes[j],
  );
  const plausible = transpose(scaled).data.every(
    (value, i) => Math.abs(value - scaled.data[i]) <= ROUNDING,
  );
  if (plausible && symmetricEigen(scaled).values[0] >= -ROUNDING * a.rows) return a;
  throw new InputError(
    `${name} must be a covariance: symmetric, with no negative variance in any direction.`,
  );
}

function windowFor({ method, window, y }: Parsed): number {
  const kind = METHODS[method].window;
  if (kind === 'none') return 0;
  if (window === 'all' && kind === 'lag-or-record') return Infinity;
  if (typeof window !== 'number')
    throw new InputError(`window: ${method} needs one, as a number of samples.`);
  if (window < y.length || y.length === 0) return window;
  throw new InputError(
    `window: ${window} samples is not shorter than the ${y.length} rows of y. Shorten it.`,
  );
}

function priorsFor(raw: Parsed, loads: number): Problem['priors'] {
  const names = parameterNamesOf(raw.prior);
  if (names.some((name) => Array.isArray(raw[name]) && raw[name].length !== loads)) {
    throw new InputError(`${names.join(' and ')} must each be one number, or a list of ${loads}.`);
  }
  return valuesPerLoad(raw, loads);
}

function learntFor({ learnt, y }: Parsed, loads: number): Problem['learnt'] {
  const fits =
    learnt?.length === loads && learnt.every(({ envelope = y }) => envelope.length === y.length);
  if (!learnt || fits) return learnt;
  throw new InputError(
    `learnt must have an entry for each of the ${loads} loads, and an envelope must have a value for each of the ${y.length} rows of y.`,
  );
}

function build(raw: Parsed): ParsedProblem {
  const { method } = raw;
  const listOf = (values: Parsed['A']): number[][][] =>
    (Array.isArray(values[0][0]) ? values : [values]) as number[][][];
  const [n, m, d, rows] = [raw.Q.length, listOf(raw.G)[0][0].length, raw.R.length, raw.y.length];
  if (m === 0) throw new InputError('G has no columns. Give it one per load.');

  if (rows * (n + m) > LIMITS.arrayEntries) {
    throw new InputError(
      `y: ${rows} samples of ${n + m} states and loads are more than the ${LIMITS.arrayEntries} numbers that a history may hold. Shorten it, or stream it.`,
    );
  }

  const series = (name: keyof Dynamics, height: number, width: number): Matrix | Matrix[] => {
    const list = listOf(raw[name]);
    if (list.length === 1) return shaped(name, list[0], height, width);
    if (rows === 0) {
      throw new InputError(`${name}: a stream cannot take a matrix per row. Give a single one.`);
    }
    if (!METHODS[method].formulateVarying) {
      const able = METHOD_IDS.filter((id) => METHODS[id].formulateVarying).join(' and ');
      throw new InputError(
        `${name}: only ${able} take a matrix per row of y. Give ${method} a single one.`,
      );
    }
    if (list.length !== rows) {
      throw new InputError(
        `${name} lists ${list.length} matrices, and y has ${rows} rows. Give one per row.`,
      );
    }
    return list.map((values) => shaped(name, values, height, width));
  };
  const dynamics = {
    A: series('A', n, n),
    G: series('G', n, m),
    C: series('C', d, n),
    H: series('H', d, m),
  };

  const covariance = (name: string, values: number[][], size: number): Matrix =>
    requireCovariance(name, shaped(name, values, size, size));
  const [Q, R] = [covariance('Q', raw.Q, n), covariance('R', raw.R, d)];
  const S = raw.S && shaped('S', raw.S, n, d);
  if (S && method === 'dkf') throw new InputError('S: dkf cannot use correlated noise. Remove it.');
  if (S)
    requireCovariance(
      '[Q, S; Sᵀ, R]',
      blocks([
        [Q, S],
        [transpose(S), R],
      ]),
    );

  const readings = raw.y.map((sample) => sample.map((value) => value ?? NaN));
  const problem: VaryingProblem = {
    dynamics,
    Q,
    R,
    S,
    y: { ...shaped('y', readings, rows, d), cols: d },
    x0: raw.x0 && shaped('x0', [raw.x0], 1, n).data,
    P0: raw.P0 && covariance('P0', raw.P0, n),
    Qp: raw.Qp && covariance('Qp', raw.Qp, m),
    tolerance: raw.tolerance ?? undefined,
    truncation: raw.truncation,
    priors: priorsFor(raw, m),
    learnt: learntFor(raw, m),
    step: raw.step,
    laggedG: raw.laggedG && shaped('laggedG', raw.laggedG, n, m),
    knownInput:
      raw.p &&
      stack(raw.p0 ? shaped('p0', [raw.p0], 1, m) : zeros(1, m), shaped('p', raw.p, rows, m)),
  };
  return { method, window: windowFor(raw), problem };
}

export function parseProblem(document: unknown): ParsedProblem {
  return build(validate(schema, document, 'The problem'));
}

/** The problem's y has no rows, so `build` lets no list of matrices through. */
export function parseSmoother(document: unknown): ParsedProblem<Dynamics> {
  return build({
    ...validate(smootherSchema, document, 'The problem'),
    y: [],
  }) as ParsedProblem<Dynamics>;
}
