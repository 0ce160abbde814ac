import { z } from 'zod';
import { METHOD_IDS } from '../estimators/methods';
import { name } from '../fields';
import { placementSchema } from '../scenario/placement';
import type { Scenario } from '../scenario/schema';
import { viewSchema } from '../scenario/view';
import { SENSOR_KINDS } from '../structure/quantities';
import { SETTING_NAMES } from './settings';

export const LESSON_FORMAT = 'hindsight-lesson';
export const LESSON_VERSION = 1;

/** The parts of the page that a lesson may keep in sight, beside the chart. */
export const PART_NAMES = [
  'structure',
  'load',
  'noise',
  'window',
  'methods',
  'settings',
  'views',
  'scoreboard',
  'verdict',
] as const;

/** The controls that a lesson may put beside its text. */
export const CONTROL_NAMES = [
  'load',
  'noise',
  'window',
  'methods',
  'truncation',
  'modes',
  'residualVectors',
  'stiffnessError',
] as const;

const line = z.string().min(1).max(300);
/** Plain text. A blank line starts a paragraph. */
const prose = z.string().min(1).max(5000);
/** Top-level fields of a scenario. `parseLesson` checks them once they are in place. */
const fields = z.looseObject({});

const ofMethod = { method: z.enum(METHOD_IDS), pinv: z.boolean().optional() };

const measure = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('error'),
    ...ofMethod,
    /** `input` sums over the loads, and `load` is their mean, as on the scoreboard. */
    part: z.enum(['total', 'load', 'input', 'displacement', 'velocity']).default('total'),
  }),
  z.strictObject({
    kind: z.literal('output'),
    ...ofMethod,
    /** One of the scenario's outputs, from 1. */
    output: z.int().min(1).default(1),
    /** The peak and the equivalent range are shares of the true ones. */
    part: z.enum(['error', 'peak', 'equivalentRange']).default('error'),
  }),
  z.strictObject({ kind: z.enum(['coverage', 'window', 'status']), ...ofMethod }),
  z.strictObject({
    kind: z.literal('sensors'),
    /** Any kind of sensor. */
    motion: z.enum(SENSOR_KINDS).optional(),
    at: z.array(z.int().min(1)).min(1).optional(),
    /** Floors, or metres along a beam. Both ends count. */
    between: z.tuple([z.number(), z.number()]).optional(),
    /** Of a framework, by name. */
    nodes: z.array(name).min(1).optional(),
    members: z.array(name).min(1).optional(),
  }),
  z.strictObject({ kind: z.enum(['verdict', 'integration']) }),
  z.strictObject({ kind: z.literal('cost'), prices: placementSchema.shape.prices.unwrap() }),
  z.strictObject({ kind: z.enum(['setting', 'result']), path: line }),
]);

const comparison = {
  measure,
  /** Divides the measure, so that the bounds are on a ratio. */
  over: measure.optional(),
  is: z.union([z.number(), line, z.boolean()]).optional(),
  atLeast: z.number().optional(),
  atMost: z.number().optional(),
  below: z.number().optional(),
};

const claim = z.strictObject({
  label: line,
  /** Shows the value as per cent. The bounds stay shares. */
  percent: z.boolean().optional(),
  ...comparison,
});

const fact = z.strictObject({
  /** The words of the lesson that this backs. */
  says: line,
  on: z.enum(['start', 'solution']),
  with: fields.optional(),
  ...comparison,
});

export const lessonSchema = z.strictObject({
  format: z.literal(LESSON_FORMAT),
  version: z.literal(LESSON_VERSION),
  id: z.string().min(1).max(40),
  title: line,
  intro: prose,
  scenario: fields,
  view: viewSchema.optional(),
  /** Left out, the whole lab shows. */
  show: z.array(z.enum(PART_NAMES)).optional(),
  question: z.strictObject({
    text: prose,
    options: z.array(line).min(2).max(8),
    /** An index into `options`, from 0. */
    answer: z.int().min(0),
    /** What to say to each option, once the student has seen the result. It may be empty. */
    replies: z.array(z.string().max(5000)).optional(),
  }),
  task: z.strictObject({
    text: prose,
    solution: fields,
    controls: z.array(z.enum(CONTROL_NAMES)).optional(),
    /** Ready-made changes to choose between. */
    choices: z
      .array(z.strictObject({ label: line, with: fields }))
      .min(2)
      .max(8)
      .optional(),
    /** Views to switch between. */
    charts: z
      .array(z.strictObject({ label: line, view: viewSchema }))
      .min(2)
      .max(4)
      .optional(),
  }),
  check: z.strictObject({
    text: prose,
    /** Any other setting must stay as the lesson set it. */
    mayChange: z.array(z.enum(SETTING_NAMES)),
    claims: z.array(claim).min(1).max(20),
  }),
  explanation: prose,
  facts: z.array(fact).max(100).default([]),
});

export type PartName = (typeof PART_NAMES)[number];
export type ControlName = (typeof CONTROL_NAMES)[number];
export type LessonDocument = z.input<typeof lessonSchema>;
export type Measure = z.output<typeof measure>;
export type Claim = z.output<typeof claim>;
export type Fact = z.output<typeof fact>;
export type Comparison = Omit<Claim, 'label'>;
export type Lesson = Omit<z.output<typeof lessonSchema>, 'scenario'> & { scenario: Scenario };
