import { z } from 'zod';
import { label, matrixFile, modeCount, nonNegative, oneOrList, positive, seed } from '../fields';
import { structureSchema } from '../kinds';
import { LIMITS } from '../limits';
import { HOLDS } from '../structure/discretise';
import { SENSOR_KINDS } from '../structure/quantities';
import { calibrationSchema } from './fields/calibration';
import { estimatorSchema } from './fields/estimators';
import { outputsSchema, sensorSchema } from './fields/gauges';
import { loadSchema } from './fields/loads';
import { measurementsSchema } from './fields/recordings';
import type { signalSchema } from './fields/signals';
import { placementSchema } from './placement';

export const SCENARIO_VERSION = 1;

const dampingSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('rayleigh'), alpha: nonNegative, beta: nonNegative }),
  z.strictObject({ kind: z.literal('modal'), ratio: oneOrList(nonNegative) }),
  z.strictObject({ kind: z.literal('matrix'), ...matrixFile.shape }),
]);

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(SCENARIO_VERSION).default(SCENARIO_VERSION),
  name: label.optional(),
  structure: structureSchema.prefault({ kind: 'shear-frame' }),
  damping: dampingSchema.optional(),
  loads: z.array(loadSchema).max(LIMITS.loads),
  sensors: z.array(sensorSchema).max(LIMITS.sensors).default([]),
  outputs: outputsSchema.optional(),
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
      levels: z.partialRecord(z.enum(SENSOR_KINDS), positive).optional(),
    })
    .prefault({}),
  measurements: measurementsSchema.optional(),
  model: z
    .strictObject({
      /** What the estimators believe, where it is not the truth. */
      structure: structureSchema.optional(),
      damping: dampingSchema.optional(),
      modes: modeCount.optional(),
      residualVectors: z.boolean().optional(),
      /** Per cent. */
      stiffnessError: z.number().gt(-100).optional(),
    })
    .prefault({}),
  calibration: calibrationSchema.optional(),
  estimators: z
    .array(estimatorSchema)
    .max(LIMITS.estimators)
    .prefault([{ method: 'us' }, { method: 'latent' }, { method: 'akf' }]),
  placement: placementSchema.optional(),
});

/** A scenario as it may be written, and as it is once its defaults are filled in. */
export type ScenarioDocument = z.input<typeof scenarioSchema>;
export type Scenario = z.output<typeof scenarioSchema>;
export type { OutputSpec } from './fields/gauges';

export type DampingSpec = z.output<typeof dampingSchema>;
export type Signal = z.output<typeof signalSchema>;
export type Load = z.output<typeof loadSchema>;
export type Sensor = z.output<typeof sensorSchema>;
export type Estimator = z.output<typeof estimatorSchema>;
