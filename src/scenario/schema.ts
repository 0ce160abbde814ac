import { z } from 'zod';
import { LIMITS } from '../limits';
import { HOLDS } from '../structure/discretise';
import { MOTIONS } from '../structure/outputs';
import { channel, label, modeCount, nonNegative, point, positive, seed } from './fields/common';
import { estimatorSchema } from './fields/estimators';
import { measurementsSchema } from './fields/recordings';
import { signalSchema } from './fields/signals';
import { dampingSchema, type matrixFile, structureSchema } from './fields/structure';
import { placementSchema } from './placement';

export const SCENARIO_VERSION = 1;

const load = z.strictObject({
  at: z.union([point, z.literal('ground')]),
  name: label.optional(),
  signal: signalSchema.optional(),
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

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(SCENARIO_VERSION).default(SCENARIO_VERSION),
  name: label.optional(),
  structure: structureSchema.prefault({ kind: 'shear-frame' }),
  damping: dampingSchema.optional(),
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
  measurements: measurementsSchema.optional(),
  model: z
    .strictObject({
      modes: modeCount.optional(),
      residualVectors: z.boolean().optional(),
      /** Per cent. */
      stiffnessError: z.number().gt(-100).optional(),
    })
    .prefault({}),
  estimators: z
    .array(estimatorSchema)
    .max(LIMITS.estimators)
    .prefault([{ method: 'us' }, { method: 'latent' }, { method: 'akf' }]),
  placement: placementSchema.optional(),
});

/** A scenario as it may be written, and as it is once its defaults are filled in. */
export type ScenarioDocument = z.input<typeof scenarioSchema>;
export type Scenario = z.output<typeof scenarioSchema>;
export type StructureSpec = Scenario['structure'];
export type DampingSpec = z.output<typeof dampingSchema>;
export type MatrixSource = z.output<typeof matrixFile>;
export type Signal = z.output<typeof signalSchema>;
export type Load = z.output<typeof load>;
export type Sensor = z.output<typeof sensorSchema>;
export type Estimator = z.output<typeof estimatorSchema>;
