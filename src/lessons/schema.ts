import { z } from 'zod';
import { METHOD_IDS } from '../estimators/methods';
import { placementSchema } from '../scenario/placement';
import type { Scenario } from '../scenario/schema';
import { viewSchema } from '../scenario/view';
import { MOTIONS } from '../structure/quantities';
import { SETTING_NAMES } from './settings';

export const LESSON_FORMAT = 'hindsight-lesson';
export const LESSON_VERSION = 1;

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
    part: z.enum(['total', 'input', 'displacement', 'velocity']).default('total'),
  }),
  z.strictObject({ kind: z.enum(['coverage', 'window', 'status']), ...ofMethod }),
  z.strictObject({
    kind: z.literal('sensors'),
    motion: z.enum(MOTIONS).optional(),
    at: z.array(z.int().min(1)).min(1).optional(),
  }),
  z.strictObject({ kind: z.literal('verdict') }),
  z.strictObject({ kind: z.literal('cost'), prices: placementSchema.shape.prices.unwrap() }),
  z.strictObject({ kind: z.literal('setting'), path: line }),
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

const claim = z.strictObject({ label: line, ...comparison });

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
  question: z.strictObject({
    text: prose,
    options: z.array(line).min(2).max(8),
    /** An index into `options`, from 0. */
    answer: z.int().min(0),
  }),
  task: z.strictObject({ text: prose, solution: fields }),
  check: z.strictObject({
    text: prose,
    /** Any other setting must stay as the lesson set it. */
    mayChange: z.array(z.enum(SETTING_NAMES)),
    claims: z.array(claim).min(1).max(20),
  }),
  explanation: prose,
  facts: z.array(fact).max(100).default([]),
});

export type Measure = z.output<typeof measure>;
export type Claim = z.output<typeof claim>;
export type Fact = z.output<typeof fact>;
export type Comparison = Omit<Claim, 'label'>;
export type Lesson = Omit<z.output<typeof lessonSchema>, 'scenario'> & { scenario: Scenario };
