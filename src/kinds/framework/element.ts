// One element of a member, after Euler and Bernoulli, with consistent mass. Its twelve degrees of
// freedom are the start's three movements and three turns, and then the end's.
import { HERMITE_MASS, HERMITE_STIFFNESS } from '../hermite';
import { elementLength, type MeshedMember } from './mesh';
import type { SectionSpec } from './schema';

export const ELEMENT_SIZE = 12;

/** E / G, for a Poisson's ratio of 0.3. */
const USUAL_MODULI = 2.6;

/** One of the two planes in which a beam bends. */
export interface BendingPlane {
  /** Of the deflection and the turn at the start, and then at the end, in the member's own axes. */
  dofs: number[];
  /** The slope of the deflection, for a turn of 1. */
  slope: number;
  /** Which of the member's axes it deflects along. */
  axis: number;
  inertia(section: SectionSpec): number;
}

export const STRONG: BendingPlane = {
  ...{ dofs: [2, 4, 8, 10], slope: -1, axis: 2 },
  inertia: ({ inertia = 0 }) => inertia,
};
export const WEAK: BendingPlane = {
  ...{ dofs: [1, 5, 7, 11], slope: 1, axis: 1 },
  inertia: ({ inertia = 0, weakInertia = inertia }) => weakInertia,
};

/** What takes a plane's degrees of freedom to those of Hermite's cubics on a length of 1. */
export function hermiteScales(member: MeshedMember, { slope }: BendingPlane): number[] {
  const turn = slope * elementLength(member);
  return [1, turn, 1, turn];
}

/** `factor` times `pattern`, on these of the element's own degrees of freedom. */
type Term = [dofs: number[], pattern: number[][], factor: number, scales?: number[]];

const STRETCH = [
  [1, -1],
  [-1, 1],
];
const CARRY = [
  [2, 1],
  [1, 2],
];

/** The sum of the terms, in the framework's axes. */
function inGlobalAxes({ axes }: MeshedMember, terms: Term[]): Float64Array {
  const matrix = new Float64Array(ELEMENT_SIZE ** 2);
  for (const [dofs, pattern, factor, scales] of terms) {
    for (let i = 0; i < dofs.length; i++) {
      for (let j = 0; j < dofs.length; j++) {
        const value = factor * pattern[i][j] * (scales ? scales[i] * scales[j] : 1);
        const [left, right] = [axes[dofs[i] % 3], axes[dofs[j] % 3]];
        const corner = (dofs[i] - (dofs[i] % 3)) * ELEMENT_SIZE + dofs[j] - (dofs[j] % 3);
        for (let a = 0; a < 3; a++) {
          for (let b = 0; b < 3; b++)
            matrix[corner + a * ELEMENT_SIZE + b] += value * (left[a] * right[b]);
        }
      }
    }
  }
  return matrix;
}

export function elementStiffness(member: MeshedMember): Float64Array {
  const [{ section, factor, kind }, h] = [member, elementLength(member)];
  const { modulus, area, torsion = 0, shearModulus = modulus / USUAL_MODULI } = section;
  const stretching: Term = [[0, 6], STRETCH, (factor * modulus * area) / h];
  if (kind === 'bar') return inGlobalAxes(member, [stretching]);
  const bending = [STRONG, WEAK].map((plane): Term => {
    const rigidity = factor * modulus * plane.inertia(section);
    return [plane.dofs, HERMITE_STIFFNESS, rigidity / h ** 3, hermiteScales(member, plane)];
  });
  const twisting: Term = [[3, 9], STRETCH, (factor * shearModulus * torsion) / h];
  return inGlobalAxes(member, [stretching, twisting, ...bending]);
}

/** A section has no rotary inertia in bending. */
export function elementMass(member: MeshedMember): Float64Array {
  const [{ density = 0, area, torsion = 0 }, h] = [member.section, elementLength(member)];
  const mass = density * area * h;
  const carried = (dof: number, total: number): Term => [[dof, dof + 6], CARRY, total / 6];
  const swaying = (plane: BendingPlane): Term =>
    member.kind === 'bar'
      ? carried(plane.axis, mass)
      : [plane.dofs, HERMITE_MASS, mass / 420, hermiteScales(member, plane)];
  const twisting = member.kind === 'bar' ? [] : [carried(3, density * torsion * h)];
  return inGlobalAxes(member, [carried(0, mass), swaying(STRONG), swaying(WEAK), ...twisting]);
}
