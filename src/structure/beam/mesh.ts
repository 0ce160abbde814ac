// Divides a beam into Euler–Bernoulli elements. The mesh depends on the beam alone, so that moving
// a load or a sensor changes no mode.
import { range, sum } from '../../linalg/vector';

export interface Section {
  /** EI, in N·m². */
  bendingStiffness: number;
  massPerLength: number;
  /** From the neutral axis to a gauge, in m. */
  fibre?: number;
}

export interface Beam {
  length: number;
  /** From x = 0 on. Each runs from the end of the one before. */
  segments: (Section & { end: number })[];
  supports: { x: number; kind: 'clamped' | 'pinned' }[];
  masses: { x: number; mass: number; inertia: number }[];
  /** Young's modulus, in Pa. */
  modulus?: number;
  /** Whether it is drawn standing. Gravity plays no part. */
  upright: boolean;
}

export interface Element extends Section {
  start: number;
  length: number;
  /** Of the deflection and the tilt at its start, then at its end. −1 where a support holds it. */
  dofs: number[];
}

export interface BeamMesh extends Beam {
  elements: Element[];
  dofCount: number;
}

/** Places nearer than this share of the length share a node. A shorter element would cost digits. */
export const SAME_NODE = 5e-4;
/** Shear is constant along an element, so this many keep it within 1 % under the beam's own inertia. */
const FEWEST_ELEMENTS = 120;
/** Radians of a mode's wave in one element. The frequency's error is its fourth power over 1440. */
const PHASE_PER_ELEMENT = 0.6;

function sectionAt({ segments }: Beam, x: number): Section {
  return segments.find(({ end }) => x < end) ?? segments[segments.length - 1];
}

/** The ends, the supports, the changes of section and the masses, in that order of right. */
function fixedNodes({ length, supports, segments, masses }: Beam): number[] {
  const wanted = [
    ...supports.map(({ x }) => x),
    ...segments.map(({ end }) => end),
    ...masses.map(({ x }) => x),
  ];
  const nodes = [0, length];
  for (const x of wanted) {
    if (nodes.every((node) => Math.abs(node - x) >= SAME_NODE * length)) nodes.push(x);
  }
  return nodes.sort((a, b) => a - b);
}

function nodesFor(beam: Beam, modes: number): number[] {
  const fixed = fixedNodes(beam);
  const stretches = fixed.slice(1).map((end, i) => {
    const [start, length] = [fixed[i], end - fixed[i]];
    const { massPerLength, bendingStiffness } = sectionAt(beam, start + length / 2);
    // A mode's wavenumber is (ω² m / EI)^¼.
    return { start, length, phase: length * (massPerLength / bendingStiffness) ** 0.25 };
  });
  // Each mode adds half a wave to the whole beam, and each support less than that.
  const forModes = (Math.PI * (modes + beam.supports.length)) / PHASE_PER_ELEMENT;
  const wholePhase = sum(stretches.map(({ phase }) => phase));
  const starts = stretches.flatMap(({ start, length, phase }) => {
    const wanted = Math.max(
      (forModes * phase) / wholePhase,
      (FEWEST_ELEMENTS * length) / beam.length,
    );
    const count = Math.max(1, Math.round(wanted));
    return range(count).map((i) => start + (i * length) / count);
  });
  return [...starts, beam.length];
}

/** Fine enough for the lowest `modes` to have converged. */
export function meshOf(beam: Beam, modes: number): BeamMesh {
  const nodes = nodesFor(beam, modes);
  const nearestNode = (x: number): number =>
    nodes.reduce((best, node, i) => (Math.abs(node - x) < Math.abs(nodes[best] - x) ? i : best), 0);
  const held = new Set(
    beam.supports.flatMap(({ x, kind }) => range(kind === 'clamped' ? 2 : 1, 2 * nearestNode(x))),
  );
  let dofCount = 0;
  const dofs = range(2 * nodes.length).map((dof) => (held.has(dof) ? -1 : dofCount++));
  const elements = nodes.slice(1).map((end, i) => {
    const { bendingStiffness, massPerLength, fibre } = sectionAt(beam, (nodes[i] + end) / 2);
    const extent = { start: nodes[i], length: end - nodes[i], dofs: dofs.slice(2 * i, 2 * i + 4) };
    return { bendingStiffness, massPerLength, fibre, ...extent };
  });
  return { ...beam, elements, dofCount };
}
