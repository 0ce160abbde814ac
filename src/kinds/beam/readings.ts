// What bends a beam, from its deflection w. A force that deflects a cantilever forwards gives a
// positive tilt, moment, strain and shear.
import { bendingWeights, localBending, sectionAt } from './interpolation';
import type { BeamMesh, Section } from './mesh';
import { positionOf, scaledWeights } from '../../structure/site';
import type { Structure } from '../../structure/structure';
import type { Gauge, Quantity } from '../../structure/quantities/quantity';

const meshIn = ({ beam }: Structure): BeamMesh => beam as BeamMesh;
const sectionOf = (structure: Structure, gauge: Gauge): Section =>
  sectionAt(meshIn(structure), positionOf(gauge));

/** A multiple of the curvature w″, or of its slope. */
export function bendingTimes(
  order: 2 | 3,
  factor: (section: Section, structure: Structure, gauge: Gauge) => number,
): Required<Pick<Quantity, 'weights' | 'direct'>> {
  const factorAt = (structure: Structure, gauge: Gauge): number =>
    factor(sectionOf(structure, gauge), structure, gauge);
  return {
    weights: (structure, gauge) =>
      scaledWeights(
        bendingWeights(meshIn(structure), positionOf(gauge), order),
        factorAt(structure, gauge),
      ),
    direct: (structure, gauge, load) =>
      factorAt(structure, gauge) * localBending(meshIn(structure), positionOf(gauge), load, order),
  };
}

/** w′ */
export const tilt = {
  name: 'tilt',
  unit: 'rad',
  customary: { unit: 'mrad', factor: 1e3 },
  forms: ['beam'],
  sensor: { name: 'a tilt sensor', code: 't', stream: 4 },
  weights: (structure, gauge) => bendingWeights(meshIn(structure), positionOf(gauge), 1),
} satisfies Quantity;

/** EI w″ */
export const moment = {
  name: 'bending moment',
  unit: 'N·m',
  customary: { unit: 'kN·m', factor: 1e-3 },
  forms: ['beam'],
  ...bendingTimes(2, ({ bendingStiffness }) => bendingStiffness),
} satisfies Quantity;

function lackOfFibre(structure: Structure, gauge: Gauge): string | null {
  if (sectionOf(structure, gauge).fibre !== undefined) return null;
  return "it needs the distance from the neutral axis to the gauge. Give the beam's fibre, in m.";
}

/** fibre · w″ */
export const strain = {
  name: 'strain',
  unit: 'm/m',
  customary: { unit: 'µm/m', factor: 1e6 },
  forms: ['beam'],
  sensor: { name: 'a strain gauge', code: 's', stream: 5 },
  lack: lackOfFibre,
  ...bendingTimes(2, ({ fibre }) => Number(fibre)),
} satisfies Quantity;

const modulusOf = (structure: Structure, gauge: Gauge): number | undefined =>
  gauge.modulus ?? meshIn(structure).modulus;

/** E · fibre · w″ */
export const stress = {
  name: 'stress',
  unit: 'Pa',
  customary: { unit: 'MPa', factor: 1e-6 },
  forms: ['beam'],
  fields: ['modulus'],
  lack: (structure, gauge) =>
    modulusOf(structure, gauge)
      ? lackOfFibre(structure, gauge)
      : "a stress needs Young's modulus. Give modulus, in Pa.",
  ...bendingTimes(2, ({ fibre }, ...taken) => Number(fibre) * Number(modulusOf(...taken))),
} satisfies Quantity;
