// Nodes joined by members, as a scenario writes them. All is in SI units, and z is up.
import { z } from 'zod';
import { modeCount, name, nonNegative, positive, vector } from '../../fields';
import { LIMITS } from '../../limits';
import { JOINT_FREEDOMS } from '../../structure/wireframe';

export const MOST_DIVISIONS = 200;

const freedom = z.enum(JOINT_FREEDOMS);

const node = z.strictObject({
  name,
  x: z.number().optional(),
  y: z.number().optional(),
  z: z.number().optional(),
  fixed: z.array(freedom).max(JOINT_FREEDOMS.length).optional(),
  /** To the ground, in N/m or N·m/rad. */
  springs: z.partialRecord(freedom, positive).optional(),
  mass: nonNegative.optional(),
});

const section = z.strictObject({
  modulus: positive,
  area: positive,
  /** Left out, the member has no mass. */
  density: nonNegative.optional(),
  /** For bending in the plane that holds the member's `up`, and in the other. */
  inertia: positive.optional(),
  weakInertia: positive.optional(),
  /** Left out, nothing resists a twist. */
  torsion: nonNegative.optional(),
  shearModulus: positive.optional(),
  /** From the centre to a face, in each of the two planes. */
  fibre: positive.optional(),
  weakFibre: positive.optional(),
});

const member = z.strictObject({
  name,
  from: name,
  to: name,
  section: name,
  /** Left out, it is a beam. */
  kind: z.enum(['bar', 'beam']).optional(),
  /** Where the top of its section faces. Left out, it is z, or x for an upright member. */
  up: vector.optional(),
  divisions: z.int().min(1).max(MOST_DIVISIONS).optional(),
  /** Multiplies its stiffness, as damage does. */
  factor: positive.optional(),
  /** Members of one group can be calibrated together. */
  group: name.optional(),
});

export const frameworkSchema = z.strictObject({
  kind: z.literal('framework'),
  plane: z.boolean().optional(),
  nodes: z.array(node).min(2).max(LIMITS.nodes),
  sections: z.record(name, section),
  members: z.array(member).min(1).max(LIMITS.members),
  modes: modeCount.optional(),
  /** False makes it its modes alone, in a simulation too, without the static part of the rest. */
  residualVectors: z.boolean().optional(),
});

export type FrameworkSpec = z.output<typeof frameworkSchema>;
export type NodeSpec = z.output<typeof node>;
export type SectionSpec = z.output<typeof section>;
export type MemberSpec = z.output<typeof member>;
