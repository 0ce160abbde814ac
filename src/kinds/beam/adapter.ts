import type { Fault } from '../../errors';
import type { ModelDocument } from '../../formats/models/json';
import { range } from '../../linalg/vector';
import { type Adapter, faultOfNamedSite } from '../../structure/adapter';
import type { Geometry, Scale } from '../../structure/geometry';
import type { Output, QuantityKind } from '../../structure/quantities';
import { positionOf, type Site, type WeightedSite } from '../../structure/site';
import { bendingWeights, sectionAt } from './interpolation';
import { beamInertia } from './matrices';
import { type Beam, type BeamMesh, resistsTurning, type Section } from './mesh';
import { quadrature } from './pieces';
import { beamReadings } from './readings';
import { stationsAlong } from './stations';

/** Motion is scored at the ends of this many equal intervals. */
const INTERVALS = 20;

const METRES: Scale = {
  continuous: true,
  noun: 'point',
  preposition: 'at',
  title: 'Metres along the beam',
};

/** Evenly along the beam, but each support takes the place of the point nearest to it. */
function pointsAlong({ length, supports }: Beam): number[] {
  const even = range(INTERVALS + 1).map((i) =>
    i === INTERVALS ? length : +((i * length) / INTERVALS).toPrecision(12),
  );
  const crowded = (point: number): boolean =>
    point > 0 &&
    point < length &&
    supports.some(({ x }) => Math.abs(x - point) < length / INTERVALS / 2);
  const points = [...even.filter((point) => !crowded(point)), ...supports.map(({ x }) => x)];
  return [...new Set(points)].sort((a, b) => a - b);
}

export function beamGeometry(beam: Beam): Geometry {
  const { upright, supports, masses } = beam;
  const nodes = pointsAlong(beam).map((x) => ({
    site: { x },
    coordinates: upright ? [0, 0, x] : [x, 0, 0],
  }));
  return {
    scale: METRES,
    subject: upright ? 'tower' : 'beam',
    line: upright ? 'height' : 'span',
    nodes,
    members: range(nodes.length - 1).map((i) => ({ from: i, to: i + 1, kind: 'beam' })),
    supports: supports.map(({ x, kind }) => ({ site: { x }, kind })),
    masses: masses.map(({ x }) => ({ x })),
  };
}

function beamFields(mesh: BeamMesh): ModelDocument['beam'] {
  const { length, segments, supports, masses, modulus, upright } = mesh;
  const lengths = segments.map(({ end }, i) => end - (segments[i - 1]?.end ?? 0));
  const sections = segments.map(({ end }, i) => sectionAt(mesh, end - lengths[i] / 2));
  return {
    ...{ length, supports, masses, modulus, upright },
    segments: lengths,
    bendingStiffness: sections.map(({ bendingStiffness }) => bendingStiffness),
    massPerLength: sections.map(({ massPerLength }) => massPerLength),
    fibre: sections[0].fibre && sections.map(({ fibre }) => fibre),
  };
}

function scaledMesh(mesh: BeamMesh, stiffness: number, mass: number): BeamMesh {
  const scaledPart = <Part extends Section>(part: Part): Part => ({
    ...part,
    bendingStiffness: part.bendingStiffness * stiffness,
    massPerLength: part.massPerLength * mass,
  });
  return {
    ...mesh,
    segments: mesh.segments.map(scaledPart),
    elements: mesh.elements.map(scaledPart),
    supports: mesh.supports.map((one) => ({
      ...one,
      stiffness: one.stiffness && one.stiffness * stiffness,
      rotationalStiffness: one.rotationalStiffness && one.rotationalStiffness * stiffness,
    })),
    springs: mesh.springs.map(([dof, spring]) => [dof, spring * stiffness]),
    masses: mesh.masses.map((one) => ({
      ...one,
      mass: one.mass * mass,
      inertia: one.inertia * mass,
    })),
  };
}

/** At a support that resists turning or an inner one, or else in the middle. */
function usualOutputs({ supports, length, modulus, segments }: Beam): Output[] {
  const bent = supports.find((one) => resistsTurning(one) || (one.x > 0 && one.x < length));
  const kinds: QuantityKind[] =
    modulus && segments[0].fibre ? ['stress', 'moment'] : ['moment', 'shear'];
  return kinds.map((kind) => ({ kind, x: bent?.x ?? length / 2 }));
}

const IN_METRES = 'Give x, in metres along it.';

const faultOfPlace = ({ length }: Beam, { at, x }: Site): Fault =>
  at === undefined
    ? { path: ['x'], cause: `${x} m is off the beam, which runs from 0 to ${length} m.` }
    : { path: ['at'], cause: 'a beam has no numbered points.', cure: IN_METRES };

/** Forces at these places bend each element as a uniform load does. */
const evenShares = ({ elements, length }: BeamMesh): WeightedSite[] =>
  elements.flatMap((element) =>
    quadrature(element).map(({ share, weight }) => ({
      x: element.start + share * element.length,
      weight: (weight * element.length) / length,
    })),
  );

export const beamAdapter = (mesh: BeamMesh): Adapter => ({
  name: 'a beam',
  meshed: true,
  modulus: mesh.modulus,
  displacement: (site) => bendingWeights(mesh, positionOf(site), 0),
  faultOf: (_, site) => faultOfNamedSite(site, IN_METRES) ?? faultOfPlace(mesh, site),
  faultOfUse: ({ weak }) =>
    weak ? { path: ['weak'], cause: 'a beam bends in one plane alone.', cure: 'Remove it.' } : null,
  evenly: () => evenShares(mesh),
  carried: () => 1,
  groundInertia: () => beamInertia(mesh),
  readings: beamReadings(mesh),
  usualOutputs: () => usualOutputs(mesh),
  stations: (forces) => stationsAlong(mesh, forces),
  scaled: (stiffness, mass) => beamAdapter(scaledMesh(mesh, stiffness, mass)),
  saved: () => ({ beam: beamFields(mesh) }),
});
