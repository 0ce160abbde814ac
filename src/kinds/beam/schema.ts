// A beam as a scenario writes it. All is in SI units.
import { z } from 'zod';
import { nonNegative, positive } from '../../fields';

/** More modes would need so fine a mesh that rounding spoilt the lowest. */
export const MOST_BEAM_MODES = 100;
const MOST_PARTS = 200;

const perSegment = z.union([positive, z.array(positive).min(1).max(MOST_PARTS)]);

const support = z.strictObject({
  x: nonNegative,
  kind: z.enum(['clamped', 'pinned', 'spring']),
  stiffness: positive.optional(),
  rotationalStiffness: positive.optional(),
});

export const beamSchema = z.strictObject({
  kind: z.literal('beam'),
  length: positive,
  /** The lengths of the segments, from x = 0. Left out, a list below makes equal ones. */
  segments: z.array(positive).min(1).max(MOST_PARTS).optional(),
  bendingStiffness: perSegment,
  massPerLength: perSegment,
  fibre: perSegment.optional(),
  modulus: positive.optional(),
  supports: z.array(support).max(MOST_PARTS),
  masses: z
    .array(z.strictObject({ x: nonNegative, mass: nonNegative, inertia: nonNegative.optional() }))
    .max(MOST_PARTS)
    .optional(),
  /** How it is drawn. Left out, a beam stands upright if it is held at x = 0 alone. */
  upright: z.boolean().optional(),
  modes: z.int().min(1).max(MOST_BEAM_MODES).optional(),
});

export type BeamSpec = z.output<typeof beamSchema>;
