import { z } from 'zod';
import { METHOD_IDS } from '../estimators/methods/traits';
import { LIMITS } from '../limits';
import { sensorSchema } from './fields/gauges';

/** How many searches of one kind a view remembers, so that an undo finds its own. */
export const SEARCHES_KEPT = 8;

export const ZOOM_LIMITS = [0.25, 200] as const;

const pair = z.tuple([z.number(), z.number()]);

/** How the stage is seen. */
const cameraSchema = z.object({
  /** Degrees around z from the front, and above the horizon. */
  angles: pair,
  /** The angles from which the structure just fills the stage, at a zoom of 1. */
  fitted: pair,
  zoom: z.number().min(ZOOM_LIMITS[0]).max(ZOOM_LIMITS[1]),
  /** To the right and down, in lengths of the structure's longest side. */
  pan: pair,
});

export type Camera = z.output<typeof cameraSchema>;

/** What the page shows of a study. A value that this release does not know falls back to the default. */
export const viewSchema = z.object({
  tab: z.string().max(40).optional().catch(undefined),
  /** The charted floor or point, or metres along a beam. */
  point: z.number().min(0).optional().catch(undefined),
  /** From 1. */
  load: z.int().min(1).optional().catch(undefined),
  /** The charted output, from 1. */
  output: z.int().min(1).optional().catch(undefined),
  /** Seconds into the record, whose first sample is at one step whatever its own clock says. */
  zoom: pair.optional().catch(undefined),
  bands: z.boolean().optional().catch(undefined),
  /** Charts each estimate less the truth. */
  errors: z.boolean().optional().catch(undefined),
  /** The label of the estimator that is drawn in front. Left out, it is the best one. */
  front: z.string().max(40).optional().catch(undefined),
  /** Shows Σδ, run times and tuned values on the scoreboard. */
  details: z.boolean().optional().catch(undefined),
  /** Draws the envelope that was learnt of the charted load. */
  envelope: z.boolean().optional().catch(undefined),
  /** How the charted output is drawn. */
  look: z.enum(['history', 'envelope', 'cycles']).optional().catch(undefined),
  /** The error that is charted against the window. */
  swept: z.enum(['input', 'displacement', 'velocity', 'total']).optional().catch(undefined),
  /** What differs between the repeats of the study. */
  varied: z.enum(['percent', 'seed']).optional().catch(undefined),
  /** The estimator whose values are searched, from 1, and what they are judged by. */
  tune: z.int().min(1).optional().catch(undefined),
  against: z.enum(['truth', 'likelihood']).optional().catch(undefined),
  /** Whether a fit that is still to be made will be told the loads. */
  knownLoads: z.boolean().optional().catch(undefined),
  /** The method whose steps are explained, and the charted sample that it has reached, from 0. */
  explained: z.enum(METHOD_IDS).optional().catch(undefined),
  reached: z.int().min(0).optional().catch(undefined),
  /** Where the hand pushes, and what infers its force. */
  push: z
    .object({
      position: z.number().min(0).optional(),
      method: z.enum(['latent', 'us']).optional(),
      window: z.int().min(0).max(LIMITS.window).optional(),
    })
    .optional()
    .catch(undefined),
  velocity: z.boolean().optional().catch(undefined),
  acceleration: z.boolean().optional().catch(undefined),
  /** The layouts that are pinned for comparison. */
  layouts: z.array(z.array(sensorSchema)).max(24).optional().catch(undefined),
  /** Whether they are shown side by side. */
  comparing: z.boolean().optional().catch(undefined),
  /** Which of a search's layouts the stage shows in the place of the study's own. */
  previewed: z.string().max(40).optional().catch(undefined),
  /** The searches that were asked for, each as a hash of its inputs. One shows while those hold. */
  searches: z
    .partialRecord(
      z.enum(['placement', 'advice', 'tuning']),
      z.array(z.string().max(8)).max(SEARCHES_KEPT),
    )
    .optional()
    .catch(undefined),
  camera: cameraSchema.optional().catch(undefined),
  /** The node or the member that is selected on the stage. */
  selected: z
    .object({ node: z.string().optional(), member: z.string().optional() })
    .optional()
    .catch(undefined),
  /** What colours the members, and which of their forces. */
  colour: z.enum(['now', 'peak', 'deviation', 'none']).optional().catch(undefined),
  force: z.enum(['axial', 'moment', 'weak']).optional().catch(undefined),
  /** The mode whose shape is shown, from 1. Left out, the stage shows the response. */
  mode: z.int().min(1).optional().catch(undefined),
  /** On the map of sensors: what a click does, what is shaded, and the one kind or instrument that is offered. */
  map: z
    .object({
      tool: z.enum(['place', 'bar', 'fix']).optional(),
      shading: z.enum(['gain', 'known']).optional(),
      offer: z.string().optional(),
    })
    .optional()
    .catch(undefined),
  /** The preset that the study came from. */
  preset: z.string().max(40).optional().catch(undefined),
});

export type View = z.output<typeof viewSchema>;

type Span = [from: number, to: number];
type Clock = { start: number; step: number };

const shifted = ([from, to]: Span, by: number): Span => [from + by, to + by];

/** A view's zoom, in the times that the charts show. */
export const zoomOnClock = (zoom: Span, { start, step }: Clock): Span =>
  shifted(zoom, start - step);
export const zoomForView = (span: Span, { start, step }: Clock): Span =>
  shifted(span, step - start);
