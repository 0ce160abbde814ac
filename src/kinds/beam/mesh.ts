// Divides a beam into Euler–Bernoulli elements. The mesh depends on the beam alone, so that moving
// a load or a sensor changes no mode.
import { leastBy, peakIndex, range, sum } from '../../linalg/vector';

export interface Section {
  /** EI, in N·m². */
  bendingStiffness: number;
  massPerLength: number;
  /** From the neutral axis to a gauge, in m. */
  fibre?: number;
}

export interface BeamSupport {
  x: number;
  kind: 'clamped' | 'pinned' | 'spring';
  /** Of a spring to the ground, in N/m. */
  stiffness?: number;
  /** Of a spring or a pin, in N·m/rad. */
  rotationalStiffness?: number;
}

export const resistsTurning = ({ kind, rotationalStiffness }: BeamSupport): boolean =>
  kind === 'clamped' || rotationalStiffness !== undefined;

export interface Beam {
  length: number;
  /** From x = 0 on. Each runs from the end of the one before. */
  segments: (Section & { end: number })[];
  supports: BeamSupport[];
  masses: { x: number; mass: number; inertia: number }[];
  /** Young's modulus, in Pa. */
  modulus?: number;
  /** Whether it is drawn standing. Gravity plays no part. */
  upright: boolean;
}

/** A part of an element with one section. Its EI and its mass are multiples of the element's. */
export interface Piece {
  /** As a share of the element's length. */
  end: number;
  stiffness: number;
  mass: number;
  fibre?: number;
}

/** Its section is that of its longest piece. */
export interface Element extends Omit<Section, 'fibre'> {
  /** More than one where a change of section is too near a node to have its own. */
  pieces: Piece[];
  start: number;
  length: number;
  /** Of the deflection and the tilt at its start, then at its end. −1 where a support holds it. */
  dofs: number[];
}

export interface BeamMesh extends Beam {
  elements: Element[];
  dofCount: number;
  /** From a degree of freedom to the ground. */
  springs: [dof: number, stiffness: number][];
}

/** Places nearer than this share of the length share a node. A shorter element would cost digits. */
export const SAME_NODE = 5e-4;
/** Places nearer than this share of the length differ by rounding alone. */
const SAME_PLACE = 1e-12;
const FEWEST_ELEMENTS = 120;
/** The moment is linear along an element, so this many keep it within 1 % under a span's own inertia. */
const FEWEST_IN_SPAN = 20;
/** Radians of a mode's wave in one element. The frequency's error is its fourth power over 1440. */
const PHASE_PER_ELEMENT = 0.6;

/** The segments' parts between two places, each with its length. */
function partsBetween(beam: Beam, from: number, to: number): (Section & { length: number })[] {
  return beam.segments
    .map(({ end, ...section }, i) => ({
      ...section,
      length: Math.min(to, end) - Math.max(from, beam.segments[i - 1]?.end ?? 0),
    }))
    .filter(({ length }) => length > SAME_PLACE * beam.length);
}

/** The EI of a uniform length that would bend as much under a moment. */
function meanStiffness(beam: Beam, from: number, to: number): number {
  const parts = partsBetween(beam, from, to);
  return (to - from) / sum(parts.map(({ length, bendingStiffness }) => length / bendingStiffness));
}

/** The ends, the supports, the changes of section and the masses, in that order of right. */
function fixedNodes(beam: Beam): number[] {
  const { length, supports, segments, masses } = beam;
  const usual = meanStiffness(beam, 0, length);
  // An element's stiffness is EI / length³, so a stiff one must be longer to cost no more digits.
  const areApart = (from: number, to: number): boolean => {
    const share = (to - from) / length;
    if (share < SAME_NODE) return false;
    const shortest = SAME_NODE * Math.cbrt(meanStiffness(beam, from, to) / usual);
    return share >= Math.min(shortest, 1 / FEWEST_ELEMENTS);
  };
  // A support that moved to the end across a change of section would bring a segment into play.
  const joinsEnd = (from: number, to: number): boolean =>
    to - from <= SAME_PLACE * length ||
    (to - from < SAME_NODE * length &&
      segments
        .slice(0, -1)
        .every(({ end }) => Math.max(from - end, end - to) > SAME_PLACE * length));
  const inner = supports.map(({ x }) => x).filter((x) => !joinsEnd(0, x) && !joinsEnd(x, length));
  const nodes = [0, length, ...inner];
  for (const x of [...segments.map(({ end }) => end), ...masses.map((mass) => mass.x)]) {
    const before = Math.max(...nodes.filter((node) => node <= x));
    const after = Math.min(length, ...nodes.filter((node) => node >= x));
    if (areApart(before, x) && areApart(x, after)) nodes.push(x);
  }
  return nodes.sort((a, b) => a - b);
}

/** From the support or the end before a place to the one after it. */
function spanAround({ length, supports }: Beam, x: number): number {
  const places = [0, length, ...supports.map((support) => support.x)];
  return Math.min(...places.filter((at) => at > x)) - Math.max(...places.filter((at) => at <= x));
}

function nodesFor(beam: Beam, modes: number): number[] {
  const fixed = fixedNodes(beam);
  const stretches = fixed.slice(1).map((end, i) => {
    // A mode's wavenumber is (ω² m / EI)^¼.
    const phases = partsBetween(beam, fixed[i], end).map(
      (part) => part.length * (part.massPerLength / part.bendingStiffness) ** 0.25,
    );
    return { start: fixed[i], length: end - fixed[i], phase: sum(phases) };
  });
  // Each mode adds half a wave to the whole beam, and each support less than that.
  const forModes = (Math.PI * (modes + beam.supports.length)) / PHASE_PER_ELEMENT;
  const wholePhase = sum(stretches.map(({ phase }) => phase));
  const starts = stretches.flatMap(({ start, length, phase }) => {
    const span = spanAround(beam, start + length / 2);
    const wanted = Math.max(
      (forModes * phase) / wholePhase,
      (FEWEST_ELEMENTS * length) / beam.length,
      length / Math.max(span / FEWEST_IN_SPAN, SAME_NODE * beam.length),
    );
    const count = Math.max(1, Math.round(wanted));
    return range(count).map((i) => start + (i * length) / count);
  });
  return [...starts, beam.length];
}

function elementBetween(beam: Beam, start: number, end: number, dofs: number[]): Element {
  const parts = partsBetween(beam, start, end);
  const lengths = parts.map(({ length }) => length);
  const { bendingStiffness, massPerLength } = parts[peakIndex(lengths)];
  const pieces = parts.map((part, i) => ({
    end: sum(lengths.slice(0, i + 1)) / sum(lengths),
    stiffness: part.bendingStiffness / bendingStiffness,
    mass: part.massPerLength / massPerLength,
    fibre: part.fibre,
  }));
  return { start, length: end - start, bendingStiffness, massPerLength, pieces, dofs };
}

/** How many of its node's two degrees of freedom a support holds. */
const HELD = { spring: 0, pinned: 1, clamped: 2 };

/** Fine enough for the lowest `modes` to have converged. */
export function meshOf(beam: Beam, modes: number): BeamMesh {
  const nodes = nodesFor(beam, modes);
  const nearestNode = (x: number): number =>
    leastBy(range(nodes.length), (i) => Math.abs(nodes[i] - x));
  const held = new Set(
    beam.supports.flatMap(({ x, kind }) => range(HELD[kind], 2 * nearestNode(x))),
  );
  let dofCount = 0;
  const dofs = range(2 * nodes.length).map((dof) => (held.has(dof) ? -1 : dofCount++));
  const elements = nodes
    .slice(1)
    .map((end, i) => elementBetween(beam, nodes[i], end, dofs.slice(2 * i, 2 * i + 4)));
  const springs = beam.supports.flatMap(({ x, stiffness, rotationalStiffness }) =>
    [stiffness, rotationalStiffness].flatMap((spring, i): BeamMesh['springs'] => {
      const dof = dofs[2 * nearestNode(x) + i];
      return spring && dof >= 0 ? [[dof, spring]] : [];
    }),
  );
  return { ...beam, elements, dofCount, springs };
}
