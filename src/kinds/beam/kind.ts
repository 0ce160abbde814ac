import type { Fault } from '../../errors';
import { range, sum } from '../../linalg/vector';
import { faultOfLists, perPart, structureKind } from '../kind';
import { beamGeometry } from './adapter';
import { type Beam, type BeamSupport, resistsTurning, SAME_NODE } from './mesh';
import { beamSchema, type BeamSpec, MOST_BEAM_MODES } from './schema';

/** Lengths that were typed to four digits add up to within this share. */
const LENGTHS_AGREE = 1e-3;

export function segmentCount({
  segments,
  bendingStiffness,
  massPerLength,
  fibre,
}: BeamSpec): number {
  return [segments, bendingStiffness, massPerLength, fibre].find(Array.isArray)?.length ?? 1;
}

export function beamOf(spec: BeamSpec): Beam {
  const { length, supports, masses = [], modulus, fibre } = spec;
  const count = segmentCount(spec);
  const [lengths, stiffnesses, densities] = [
    spec.segments ?? 1,
    spec.bendingStiffness,
    spec.massPerLength,
  ].map((values) => perPart(values, count));
  const segments = range(count).map((i) => ({
    end: (length * sum(lengths.slice(0, i + 1))) / sum(lengths),
    bendingStiffness: stiffnesses[i],
    massPerLength: densities[i],
    fibre: Array.isArray(fibre) ? fibre[i] : fibre,
  }));
  return {
    ...{ length, segments, supports, modulus },
    masses: masses.map(({ x, mass, inertia = 0 }) => ({ x, mass, inertia })),
    upright: spec.upright ?? supports.every(({ x }) => x === 0),
  };
}

function faultOfSprings({ kind, stiffness, rotationalStiffness }: BeamSupport): Fault | null {
  if (kind === 'spring')
    return stiffness
      ? null
      : { path: ['stiffness'], cause: 'it is missing.', cure: 'Give it, in N/m.' };
  if (!stiffness && !(kind === 'clamped' && rotationalStiffness)) return null;
  return {
    path: [stiffness ? 'stiffness' : 'rotationalStiffness'],
    cause: `a ${kind} support does not give way so.`,
    cure: 'Remove it, or make the support a spring.',
  };
}

function fault(spec: BeamSpec): Fault | null {
  const { length, segments, supports, bendingStiffness, massPerLength, fibre } = spec;
  for (const field of ['supports', 'masses'] as const) {
    const places = (spec[field] ?? []).map(({ x }) => x);
    const off = places.findIndex((x) => x > length);
    if (off < 0) continue;
    const cause = `${places[off]} m is off the beam, which runs from 0 to ${length} m.`;
    return { path: [field, off, 'x'], cause };
  }
  const twin = supports.findIndex(({ x }, i) =>
    supports.slice(0, i).some((other) => Math.abs(other.x - x) < 2 * SAME_NODE * length),
  );
  if (twin >= 0) {
    return {
      path: ['supports', twin, 'x'],
      cause: 'another support is there already.',
      cure: 'Move or remove one.',
    };
  }
  for (const [i, one] of supports.entries()) {
    const found = faultOfSprings(one);
    if (found) return { ...found, path: ['supports', i, ...(found.path ?? [])] };
  }
  if (supports.length < 2 && !supports.some(resistsTurning)) {
    const isSpring = supports[0]?.kind === 'spring';
    const motion = supports[0]
      ? `turn about its one ${isSpring ? 'spring' : 'pin'}`
      : 'move freely';
    return {
      path: ['supports'],
      cause: `they leave a mechanism, because the beam can ${motion} without bending.`,
      cure: isSpring
        ? 'Give the spring a rotational stiffness, or add a support.'
        : 'Clamp it, or pin it in two places.',
    };
  }
  if (segments && Math.abs(sum(segments) / length - 1) > LENGTHS_AGREE) {
    const cause = `their lengths add up to ${+sum(segments).toPrecision(6)} m, and the beam is ${length} m long.`;
    return { path: ['segments'], cause, cure: 'Make the two agree.' };
  }
  return faultOfLists({ bendingStiffness, massPerLength, fibre }, segmentCount(spec), 'segment');
}

export const WIND_TURBINE_TOWER: BeamSpec = {
  kind: 'beam',
  length: 80,
  bendingStiffness: 4e11,
  massPerLength: 4000,
  fibre: 3,
  modulus: 2.1e11,
  supports: [{ x: 0, kind: 'clamped' }],
  masses: [{ x: 80, mass: 3.5e5 }],
};

export const beamKind = structureKind({
  name: 'Beam, tower or bridge',
  schema: beamSchema,
  example: WIND_TURBINE_TOWER,
  usualModes: 10,
  mostModes: MOST_BEAM_MODES,
  residualVectors: true,
  fault,
  geometry: (spec) => beamGeometry(beamOf(spec)),
  build: (spec, modes, read) => read.beam(spec, modes),
});
