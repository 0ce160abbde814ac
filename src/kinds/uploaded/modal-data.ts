// A structure that is known by its modes alone.
import { partsByAxis } from '../../formats/models/by-axis';
import type { ModalData } from '../../formats/models/modal-data';
import { column, columnRange } from '../../linalg/matrix';
import { dot, range } from '../../linalg/vector';
import type { Blueprint } from '../kind';
import { groundCouplings, type Influences } from './influence';

/** Masses that make up less than this of a modal mass are those of only some of the points. */
const LEAST_CARRIED = 0.8;

/** Zᵀ M ι: as the file gives it, or else from the points' masses. */
function participationOf(
  { participationFactors, pointMasses, shapes }: ModalData,
  [axis, influence]: Influences[number],
  isFirst: boolean,
): Float64Array | undefined {
  const [, given] =
    partsByAxis(participationFactors).find(([own]) => (own ? own === axis : isFirst)) ?? [];
  if (given || !pointMasses) return given && Float64Array.from(given);
  const modes = range(shapes.cols).map((mode) => column(shapes, mode));
  const carried = modes.map((shape) =>
    dot(
      shape.map((value) => value ** 2),
      pointMasses,
    ),
  );
  if (Math.min(...carried) < LEAST_CARRIED) return undefined;
  const inertia = pointMasses.map((mass, i) => mass * influence[i]);
  return Float64Array.from(modes, (shape) => dot(shape, inertia));
}

export function fromModes(model: ModalData, given: Influences, most: number = Infinity): Blueprint {
  const { frequencies, shapes, dampingRatios, participationFactors } = model;
  const count = Math.min(most, frequencies.length);
  const eigenvalues = Float64Array.from(
    frequencies.slice(0, count),
    (hertz) => (2 * Math.PI * hertz) ** 2,
  );
  const influences: Influences =
    given.length > 0 ? given : [[undefined, Array<number>(shapes.rows).fill(1)]];
  const doubt = `The participation factors name no direction, and are taken to be for ${influences[0][0]}.`;
  const isInDoubt = Array.isArray(participationFactors) && influences.length > 1;
  return {
    modes: {
      eigenvalues,
      shapes: columnRange(shapes, 0, count),
      rigidBodyModes: eigenvalues.filter((square) => square === 0).length,
    },
    ...groundCouplings(influences, (part, i) => participationOf(model, part, i === 0)),
    damping: dampingRatios && { kind: 'modal', ratios: dampingRatios },
    notes: isInDoubt ? [...model.notes, doubt] : model.notes,
  };
}
