// The deflection w(x) and its derivatives, anywhere along a meshed beam.
import { type Derivative, hermiteCubics } from '../hermite';
import type { BeamMesh, Element, Piece, Section } from './mesh';
import { quadrature, steppedShapes } from './pieces';

/** A place within this share of an element's length from a node is on the node. */
const ROUNDING = 1e-9;

/** At a node, it is the element before. So a moment or a shear that jumps there is read just below x. */
export function elementAt({ elements }: BeamMesh, x: number): Element {
  return elements.findLast(({ start, length }) => x - start > ROUNDING * length) ?? elements[0];
}

function shareAlong({ start, length }: Element, x: number): number {
  const share = (x - start) / length;
  return share < ROUNDING ? 0 : share > 1 - ROUNDING ? 1 : share;
}

/** At a change of section, it is the piece before. */
function pieceAt(element: Element, x: number): Piece {
  const share = shareAlong(element, x);
  return element.pieces.find(({ end }) => share <= end + ROUNDING) as Piece;
}

export function sectionAt(mesh: BeamMesh, x: number): Section {
  const element = elementAt(mesh, x);
  const { stiffness, mass, fibre } = pieceAt(element, x);
  return {
    bendingStiffness: stiffness * element.bendingStiffness,
    massPerLength: mass * element.massPerLength,
    fibre,
  };
}

/** The shapes of the element's four degrees of freedom, or a derivative of them in x. */
export function shapeFunctions(element: Element, x: number, order: Derivative): number[] {
  const [s, h] = [shareAlong(element, x), element.length];
  const isNodal = order < 2 && (s === 0 || s === 1);
  const inShare =
    element.pieces.length === 1 || isNodal
      ? hermiteCubics(s, order)
      : steppedShapes(element, s, pieceAt(element, x), order);
  return inShare.map((value, i) => (value * h ** (i % 2)) / h ** order);
}

/** An end that nothing turns bears no moment. The mesh would give it a small one, of error alone. */
function isFreeToTurn(mesh: BeamMesh, element: Element, x: number): boolean {
  const end = [0, mesh.length].indexOf(x);
  const turnsMass = ({ x: place, inertia }: BeamMesh['masses'][number]): boolean =>
    inertia > 0 && elementAt(mesh, place) === element;
  const tilt = element.dofs[2 * end + 1];
  const isSprung = mesh.springs.some(([dof]) => dof === tilt);
  return end >= 0 && tilt >= 0 && !isSprung && !mesh.masses.some(turnsMass);
}

/** As [degree of freedom, weight]. There are none for what a support holds at zero. */
export function bendingWeights(mesh: BeamMesh, x: number, order: Derivative): [number, number][] {
  const element = elementAt(mesh, x);
  if (order === 2 && isFreeToTurn(mesh, element, x)) return [];
  return shapeFunctions(element, x, order)
    .map((weight, i): [number, number] => [element.dofs[i], weight])
    .filter(([dof, weight]) => dof >= 0 && weight !== 0);
}

/**
 * What a unit force at `loadX` adds to the curvature or its slope at x, inside its own element. A
 * cubic cannot kink, so this is the bending of that element with both of its ends clamped.
 */
export function localBending(mesh: BeamMesh, x: number, loadX: number, order: 2 | 3): number {
  const element = elementAt(mesh, x);
  const [here, load] = [shareAlong(element, x), shareAlong(element, loadX)];
  if (load === 0 || load === 1 || (order === 2 && isFreeToTurn(mesh, element, x))) return 0;
  // The clamp at the start bears this force and this moment.
  const [force, moment] = shapeFunctions(element, loadX, 0);
  const bending =
    order === 2
      ? moment + element.length * (Math.max(0, here - load) - force * here)
      : Number(here > load) - force;
  return bending / (pieceAt(element, x).stiffness * element.bendingStiffness);
}

/** The element's own mass, gathered at points that integrate it exactly on either side of `cut`. */
export function lumpsOf(
  element: Element,
  cut: number = element.start,
): { x: number; mass: number }[] {
  const { start, length, massPerLength } = element;
  const parting = shareAlong(element, cut);
  return [...quadrature(element, 0, parting), ...quadrature(element, parting, 1)].map(
    ({ share, weight, piece }) => ({
      x: start + share * length,
      mass: weight * length * piece.mass * massPerLength,
    }),
  );
}

/**
 * What the inertia of the element at x adds to the curvature's slope there, which its shapes keep
 * constant: for a unit acceleration of each degree of freedom, and for one of the ground.
 */
export function localInertia(
  mesh: BeamMesh,
  x: number,
): { weights: [number, number][]; ground: number } {
  const element = elementAt(mesh, x);
  const totals = [0, 0, 0, 0];
  for (const lump of [...lumpsOf(element, x), ...mesh.masses]) {
    const effect = -lump.mass * localBending(mesh, x, lump.x, 3);
    shapeFunctions(element, lump.x, 0).forEach((moved, i) => (totals[i] += effect * moved));
  }
  return {
    weights: totals
      .map((weight, i): [number, number] => [element.dofs[i], weight])
      .filter(([dof]) => dof >= 0),
    ground: totals[0] + totals[2],
  };
}
