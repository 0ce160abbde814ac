// Where to put the first sensors on a model that has just been dropped.
import { at, column } from '../../../linalg/matrix';
import { peak, peakIndex, range, sum } from '../../../linalg/vector';
import { modalModel } from '../../../structure/modal-model';
import { distinctSites, type LoadSite, type Site } from '../../../structure/site';
import type { DampedStructure } from '../../../structure/structure';

const MOST_SITES = 4;
const MOST_MODES = 8;
/** A point whose motion is below this share of the largest is too still to be worth a sensor. */
const STILL = 0.1;

/**
 * For each load, the points that move most in the lowest modes. A symmetric structure has points
 * that a load in one direction hardly moves, and those are passed over.
 */
export function startingSites(
  { structure, damping }: DampedStructure,
  loads: LoadSite[],
): Site[][] {
  const { shapes, loadShapes, eigenvalues } = modalModel(structure, damping, loads, {
    residualVectors: false,
  });
  const { rigidBodyModes } = structure.modes;
  const flexible = range(eigenvalues.length).slice(rigidBodyModes);
  return loads.map((_, load) => {
    const sway = range(shapes.rows).map((point) =>
      sum(flexible.map((j) => (at(shapes, point, j) * at(loadShapes, j, load)) / eigenvalues[j])),
    );
    // A free body that is shaken as a whole does not bend, and yet all of it moves.
    const least = rigidBodyModes > 0 ? 0 : STILL * peak(sway);
    const sites = flexible.slice(0, MOST_MODES).flatMap((mode) => {
      const shape = column(shapes, mode);
      const moved = shape.map((value, point) => (Math.abs(sway[point]) >= least ? value : 0));
      return peak(moved) > STILL * peak(shape)
        ? structure.geometry.nodes[peakIndex(moved)].site
        : [];
    });
    return distinctSites(sites).slice(0, MOST_SITES);
  });
}
