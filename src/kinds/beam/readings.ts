// What bends a beam, from its deflection w. A force that deflects a cantilever forwards gives a
// positive tilt, moment, strain and shear: it stretches the top face, on which it presses.
import { type Adapter, type Reading, scaledWeights } from '../../structure/adapter';
import type { Gauge } from '../../structure/quantities';
import { positionOf } from '../../structure/site';
import { bendingWeights, localBending, localInertia, sectionAt } from './interpolation';
import type { BeamMesh, Section } from './mesh';

const NO_FIBRE = {
  cause: 'it needs the distance from the neutral axis to the gauge.',
  cure: "Give the beam's fibre, in m.",
};
const NO_MODULUS = { cause: "a stress needs Young's modulus.", cure: 'Give modulus, in Pa.' };

export function beamReadings(mesh: BeamMesh): Adapter['readings'] {
  const sectionOf = (gauge: Gauge): Section => sectionAt(mesh, positionOf(gauge));
  /** A multiple of the curvature w″, or of its slope. */
  const bendingTimes = (order: 2 | 3, factor: (gauge: Gauge) => number): Reading => ({
    weights: (_, gauge) =>
      scaledWeights(bendingWeights(mesh, positionOf(gauge), order), factor(gauge)),
    direct: (gauge, load) =>
      factor(gauge) * localBending(mesh, positionOf(gauge), positionOf(load), order),
  });
  const rigidity = (gauge: Gauge): number => sectionOf(gauge).bendingStiffness;
  const fibre = (gauge: Gauge): number => Number(sectionOf(gauge).fibre);
  const signedFibre = (gauge: Gauge): number => (gauge.face === 'bottom' ? -1 : 1) * fibre(gauge);
  const modulus = (gauge: Gauge): number => Number(gauge.modulus ?? mesh.modulus);
  const lackOfFibre: Reading['lack'] = (_, gauge) => (fibre(gauge) ? null : NO_FIBRE);
  return {
    /** w′ */
    tilt: { weights: (_, gauge) => bendingWeights(mesh, positionOf(gauge), 1) },
    /** EI w″ */
    moment: bendingTimes(2, rigidity),
    /** ±fibre · w″ */
    strain: { ...bendingTimes(2, signedFibre), lack: lackOfFibre },
    /** ±E · fibre · w″ */
    stress: {
      ...bendingTimes(2, (gauge) => signedFibre(gauge) * modulus(gauge)),
      lack: (structure, gauge) => (modulus(gauge) ? lackOfFibre(structure, gauge) : NO_MODULUS),
    },
    /** −EI w‴ */
    shear: {
      ...bendingTimes(3, (gauge) => -rigidity(gauge)),
      inertial(gauge) {
        const { weights, ground } = localInertia(mesh, positionOf(gauge));
        return {
          weights: scaledWeights(weights, -rigidity(gauge)),
          ground: () => ground * -rigidity(gauge),
        };
      },
    },
  };
}
