import { z } from 'zod';
import { METHOD_IDS } from '../estimators/methods';
import { LIMITS } from '../limits';
import { HOLDS } from '../structure/discretise';
import { MOTIONS } from '../structure/outputs';
import { placementSchema } from './placement';

export const SCENARIO_VERSION = 1;

const positive = z.number().positive();
const nonNegative = z.number().nonnegative();
const seed = z
  .int()
  .min(0)
  .max(2 ** 32 - 1)
  .default(1);
const point = z.int().min(1);
const modeCount = z.int().min(1).max(LIMITS.modes);
const label = z.string().max(200);
const path = z.string().min(1).max(1000);
const oneOrList = <Item extends z.ZodType>(item: Item): z.ZodUnion<[Item, z.ZodArray<Item>]> =>
  z.union([item, z.array(item).min(1)]);

/** A channel's name, or its number as `hindsight inspect` lists it. */
const channel = z.union([z.string(), point]);
/** `scale` turns the file's numbers into SI. */
const matrixSource = { file: path, variable: label.optional(), scale: positive.optional() };
const matrixFile = z.strictObject(matrixSource);
const influence = z.union([z.array(z.number()), matrixFile]).optional();

const structure = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('shear-frame'),
    storeys: z.int().min(1).max(LIMITS.degreesOfFreedom).optional(),
    mass: oneOrList(positive).default(625e3),
    stiffness: oneOrList(positive).default(1e9),
    modes: modeCount.optional(),
  }),
  z.strictObject({ kind: z.literal('tower'), modes: modeCount.optional() }),
  z.strictObject({
    kind: z.literal('matrices'),
    mass: matrixFile,
    stiffness: matrixFile,
    influence,
    modes: modeCount.optional(),
  }),
  z.strictObject({ kind: z.literal('file'), file: path, influence, modes: modeCount.optional() }),
]);

const damping = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('rayleigh'), alpha: nonNegative, beta: nonNegative }),
  z.strictObject({ kind: z.literal('modal'), ratio: oneOrList(nonNegative) }),
  z.strictObject({ kind: z.literal('matrix'), ...matrixSource }),
]);

const amplitude = z.number();
const signal = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('sine'), amplitude, omega: positive }),
  z.strictObject({
    kind: z.literal('sweep'),
    amplitude,
    from: nonNegative.default(0.2),
    to: positive.default(10),
  }),
  z.strictObject({
    kind: z.literal('impulse'),
    amplitude,
    time: nonNegative.default(1),
    width: positive.default(0.2),
  }),
  z.strictObject({ kind: z.literal('step'), amplitude, time: nonNegative.default(1) }),
  z.strictObject({
    kind: z.literal('random'),
    amplitude,
    low: nonNegative.default(0),
    high: positive.default(5),
    seed,
  }),
  z.strictObject({
    kind: z.literal('wind'),
    amplitude,
    speed: positive.default(30),
    turbulence: nonNegative.default(0.2),
    seed,
  }),
  z.strictObject({ kind: z.literal('earthquake'), amplitude, seed }),
  z.strictObject({ kind: z.literal('matern'), amplitude, timeScale: positive.default(0.1), seed }),
  z.strictObject({
    kind: z.literal('record'),
    file: path,
    channel: channel.optional(),
    start: nonNegative.optional(),
    end: positive.optional(),
    scale: z.number().optional(),
    unit: label.optional(),
    step: positive.optional(),
  }),
]);

const load = z.strictObject({
  at: z.union([point, z.literal('ground')]),
  name: label.optional(),
  signal: signal.optional(),
  column: channel.optional(),
  unit: label.optional(),
});

export const sensorSchema = z.strictObject({
  kind: z.enum(MOTIONS),
  at: point,
  frame: z.enum(['relative', 'absolute']).optional(),
  /** A standard deviation, in the sensor's SI unit. */
  noise: positive.optional(),
  column: channel.optional(),
  unit: label.optional(),
  holdOut: z.boolean().optional(),
});

const parameters = z.strictObject({
  processNoise: nonNegative.optional(),
  inputNoise: oneOrList(positive).optional(),
  amplitude: oneOrList(positive).optional(),
  timeScale: oneOrList(positive).optional(),
  tolerance: nonNegative.optional(),
  truncation: positive.max(1).optional(),
});

const estimator = z.strictObject({
  method: z.enum(METHOD_IDS),
  window: z.union([z.int().min(0).max(LIMITS.window), z.literal('all')]).optional(),
  ...parameters.shape,
  tune: z.enum(['likelihood', 'truth']).optional(),
  /** What tuning found for this very study, to save the wait. The page drops it at an edit. */
  tuned: parameters.optional(),
});

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(SCENARIO_VERSION).default(SCENARIO_VERSION),
  name: label.optional(),
  structure: structure.prefault({ kind: 'shear-frame' }),
  damping: damping.optional(),
  loads: z.array(load).max(LIMITS.loads),
  sensors: z.array(sensorSchema).max(LIMITS.sensors).default([]),
  time: z
    .strictObject({
      step: positive.default(0.01),
      duration: positive.optional(),
      hold: z.enum(HOLDS).default('linear'),
    })
    .prefault({}),
  noise: z
    .strictObject({
      percent: nonNegative.default(5),
      seed,
      /** Standard deviations from datasheets, which replace the percentage for their kind. */
      levels: z.partialRecord(z.enum(MOTIONS), positive).optional(),
    })
    .prefault({}),
  measurements: z
    .strictObject({
      file: path,
      step: positive.optional(),
      start: nonNegative.optional(),
      end: positive.optional(),
      removeMean: z.boolean().optional(),
      band: z.tuple([nonNegative, positive]).optional(),
    })
    .optional(),
  model: z
    .strictObject({
      modes: modeCount.optional(),
      residualVectors: z.boolean().optional(),
      /** Per cent. */
      stiffnessError: z.number().gt(-100).optional(),
    })
    .prefault({}),
  estimators: z
    .array(estimator)
    .max(LIMITS.estimators)
    .prefault([{ method: 'us' }, { method: 'latent' }, { method: 'akf' }]),
  placement: placementSchema.optional(),
});

/** A scenario as it may be written, and as it is once its defaults are filled in. */
export type ScenarioDocument = z.input<typeof scenarioSchema>;
export type Scenario = z.output<typeof scenarioSchema>;
export type StructureSpec = Scenario['structure'];
export type DampingSpec = z.output<typeof damping>;
export type MatrixSource = z.output<typeof matrixFile>;
export type Signal = z.output<typeof signal>;
export type Load = z.output<typeof load>;
export type Sensor = z.output<typeof sensorSchema>;
export type Estimator = z.output<typeof estimator>;
