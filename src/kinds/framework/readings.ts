// What a member carries. Tension is positive, and so is a moment that stretches the bottom face.
// The shear is the moment's slope along the member.
import { type Adapter, type Reading, scaledWeights, type Weights } from '../../structure/adapter';
import type { Gauge } from '../../structure/quantities';
import { indexOfName } from '../../structure/wireframe';
import { type BendingPlane, STRONG, WEAK } from './element';
import { bendingWeights, localInertia, stretchWeights } from './interpolation';
import type { FrameworkMesh, MeshedMember } from './mesh';

const planeOf = ({ weak }: Gauge): BendingPlane => (weak ? WEAK : STRONG);

export function memberReadings(mesh: FrameworkMesh): Adapter['readings'] {
  const memberOf = ({ member }: Gauge): MeshedMember =>
    mesh.members[indexOfName(mesh.wireframe.members, member)];
  const bending = (gauge: Gauge, order: 2 | 3): Weights =>
    bendingWeights(mesh, memberOf(gauge), planeOf(gauge), gauge.along ?? 0, order);

  /** At the centre of the section, or on a face: u′ ∓ fibre · w″ */
  function strain(gauge: Gauge): Weights {
    const member = memberOf(gauge);
    if (!gauge.face) return stretchWeights(mesh, member);
    const fibre = Number(member.section[gauge.weak ? 'weakFibre' : 'fibre']);
    const bent = scaledWeights(bending(gauge, 2), gauge.face === 'top' ? -fibre : fibre);
    return [...stretchWeights(mesh, member), ...bent];
  }
  const strainTimes = (factor: (member: MeshedMember, gauge: Gauge) => number): Reading => ({
    weights: (_, gauge) => scaledWeights(strain(gauge), factor(memberOf(gauge), gauge)),
  });
  /** EI w″, or EI w‴ */
  const rigidityTimes = (order: 2 | 3): Reading => ({
    weights(_, gauge) {
      const { factor, section } = memberOf(gauge);
      const rigidity = factor * section.modulus * planeOf(gauge).inertia(section);
      return scaledWeights(bending(gauge, order), rigidity);
    },
    inertial: (gauge) =>
      localInertia(mesh, memberOf(gauge), planeOf(gauge), gauge.along ?? 0, order),
  });
  return {
    strain: strainTimes(() => 1),
    stress: strainTimes(({ section }, { modulus = section.modulus }) => modulus),
    axial: strainTimes(({ factor, section }) => factor * section.modulus * section.area),
    moment: rigidityTimes(2),
    shear: rigidityTimes(3),
  };
}
