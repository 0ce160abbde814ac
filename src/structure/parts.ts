// The parts of a framework whose stiffness a calibration may change.
import type { SparseMatrix } from '../linalg/sparse';
import type { Output } from './quantities';
import { indexOfName } from './wireframe';

export const PART_KINDS = ['section', 'group', 'member'] as const;
export type PartKind = (typeof PART_KINDS)[number];

/** One member, or all that share a section or a group. */
export interface Part {
  kind: PartKind;
  name: string;
}

/** On its stiffness. Where parts overlap, their factors multiply. */
export type PartFactor = Part & { factor: number };

/** A square matrix, row by row, on a few degrees of freedom. One of −1 is held. */
export interface ElementMatrix {
  dofs: number[];
  matrix: Float64Array;
}

/** Each is given by its index in `list`. */
export interface Members<Changed = unknown> {
  list: readonly { name: string; section: string; group?: string }[];
  stiffnessOf(member: number): ElementMatrix[];
  /** Its modulus times its area, by which two models of it are compared. */
  rigidityOf(member: number): number;
  /** The strain gauge that tells most of it. */
  gaugeOn(member: number): Output & { kind: 'strain' };
  /** With a factor on each member's stiffness. */
  changed(factors: number[]): { adapter: Changed; stiffness: SparseMatrix };
}

export function membersIn({ list }: Pick<Members, 'list'>, { kind, name }: Part): number[] {
  if (kind === 'member') return [indexOfName(list, name)].filter((index) => index >= 0);
  return list.flatMap((member, i) => (member[kind] === name ? i : []));
}

export function memberFactors(members: Members, parts: readonly PartFactor[]): number[] {
  const factors = members.list.map(() => 1);
  for (const part of parts) for (const i of membersIn(members, part)) factors[i] *= part.factor;
  return factors;
}
