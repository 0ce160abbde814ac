import { z } from 'zod';
import { METHOD_IDS } from '../estimators/methods/traits';
import { LIMITS } from '../limits';
import { SENSOR_KINDS } from '../structure/quantities';
import { name, point } from '../fields';
import { catalogueSchema } from './fields/catalogue';
import { sensorSchema } from './fields/gauges';
import { loadSchema } from './fields/loads';
import { place } from './fields/places';

export const AIMS = ['all', 'input', 'displacement', 'velocity', 'outputs'] as const;
export const SEARCHES = ['auto', 'quick', 'exhaustive'] as const;

/** Per cent. Beyond this, a model is no guide to where sensors should go. */
export const MOST_DOUBT = 50;

const kind = z.enum(SENSOR_KINDS);
const position = z.strictObject({ kind: kind.optional(), ...place });

export const placementSchema = z.strictObject({
  /** Exactly this many sensors, the fixed ones included. */
  count: z.int().min(1).max(LIMITS.sensors).optional(),
  budget: z.number().positive().optional(),
  /** A kind that is left out costs 1. */
  prices: z.partialRecord(kind, z.number().positive()).optional(),
  /** In the place of `prices`, and of the scenario's noise. */
  catalogue: catalogueSchema.optional(),
  /** The only sensors that may be chosen. */
  candidates: z.array(sensorSchema).max(LIMITS.candidates).optional(),
  kinds: z.array(kind).max(SENSOR_KINDS.length).optional(),
  /** What accelerometers read under ground motion. Left out, it follows the scenario's. */
  frame: z.enum(['relative', 'absolute']).optional(),
  /** An entry without a kind bars the whole point, and one without a direction the whole node. */
  forbidden: z
    .array(position)
    .max(SENSOR_KINDS.length * LIMITS.degreesOfFreedom)
    .optional(),
  /** An entry without a kind asks for a sensor there, and leaves its kind to the search. */
  fixed: z.array(position).max(LIMITS.sensors).optional(),
  /** Keeps the scenario's sensors, at no cost. They are part of the count. */
  keep: z.boolean().optional(),
  aim: z.enum(AIMS).optional(),
  /** Aims at this one of the scenario's outputs, from 1. */
  output: point.optional(),
  /** The points whose motion counts towards the aim. */
  floors: z.array(point).min(1).max(LIMITS.degreesOfFreedom).optional(),
  /** The same on a framework, by the names of its nodes. */
  nodes: z.array(name).min(1).max(LIMITS.nodes).optional(),
  /** In the place of the scenario's loads. The aim is that of the worst. */
  cases: z.array(z.array(loadSchema).max(LIMITS.loads)).min(1).max(LIMITS.cases).optional(),
  /** The standard deviation of each storey's or member's stiffness, in per cent. */
  doubt: z.number().min(0).max(MOST_DOUBT).optional(),
  /** Minimise the worst aim after the loss of any one sensor. */
  robust: z.boolean().optional(),
  method: z.enum(METHOD_IDS).optional(),
  search: z.enum(SEARCHES).optional(),
});

export type PlacementRequest = z.output<typeof placementSchema>;
