// The places where a load may have acted. Nothing here reads the place of a load that is to be located.
import { InputError } from '../../errors';
import { peak, range } from '../../linalg/vector';
import type { Load } from '../../scenario/schema';
import { onModes } from '../../structure/modal-model';
import { displacementWeights, faultOfPlace, placeAt, positionOf } from '../../structure/positions';
import type { LoadPosition, Structure } from '../../structure/structure';
import type { Finding, Whereabouts } from '../fitting/location';

/** A force on a support moves nothing. */
const moves = (structure: Structure, position: number): boolean =>
  peak(onModes(displacementWeights(structure, position), structure.modes.shapes)) > 0;

function faultOfCandidate(structure: Structure, position: number): string | undefined {
  if (!structure.beam && !(Number.isInteger(position) && position >= 1))
    return `${position} is not the number of a floor or point. They count from 1.`;
  const fault = faultOfPlace(structure, placeAt(structure, position));
  if (fault) return fault.replace(/^\w+: /, '');
  return moves(structure, position) ? undefined : 'a force there would move nothing. Remove it.';
}

export function whereaboutsOf(structure: Structure, loads: Load[]): Whereabouts[] {
  const known: LoadPosition[] = loads.filter(({ locate }) => !locate).map(positionOf);
  return loads.map((load, i) => {
    const { locate } = load;
    if (!locate) return positionOf(load);
    const field = `loads[${i + 1}].locate`;
    const listed =
      locate === true ? structure.points.filter((point) => moves(structure, point)) : locate;
    listed.forEach((position, j) => {
      const fault = faultOfCandidate(structure, position);
      if (fault) throw new InputError(`${field}[${j + 1}]: ${fault}`);
    });
    const free = [...new Set(listed)].filter((position) => !known.includes(position));
    if (free.length > 0) return free;
    throw new InputError(
      `${field}: another load acts at every one of its candidates. Add a candidate.`,
    );
  });
}

/** A gap between two of a beam's points is cut into this many. */
const FINE_STEPS = 10;
/** High modes can hide the best place between two points that both score worse than a third. */
const REFINED_POINTS = 3;

/**
 * A load on a beam may act between its points. So where those were the candidates, and the readings
 * picked one or two of them, this adds places on both sides of the best few. Null if it adds none.
 */
export function finerWhereabouts(
  structure: Structure,
  loads: Load[],
  findings: Finding[],
): Whereabouts[] | null {
  const sharp = findings.filter(
    ({ load, candidates }) =>
      loads[load].locate === true && candidates.filter(({ tied }) => tied).length <= 2,
  );
  if (!structure.beam || sharp.length === 0) return null;
  const { points } = structure;
  const around = (point: number): number[] =>
    [-1, 1].flatMap((side) => {
      const gap = (points[points.indexOf(point) + side] ?? point) - point;
      const places = range(FINE_STEPS - 1, 1).map((i) => point + (gap * i) / FINE_STEPS);
      return places.map((x) => +x.toPrecision(12)).filter((x) => moves(structure, x));
    });
  const listed = loads.map((load, i) => {
    const found = sharp.find((finding) => finding.load === i);
    if (!found) return load;
    const places = found.candidates
      .toSorted((a, b) => b.probability - a.probability)
      .flatMap(({ position, probability }, rank) =>
        rank < REFINED_POINTS && probability > 0 ? [position, ...around(position)] : position,
      );
    return { ...load, locate: places.sort((a, b) => a - b) };
  });
  return whereaboutsOf(structure, listed);
}

/** The loads' places as the scenario gives them. One that has none starts on a candidate. */
export function givenPositions(structure: Structure, loads: Load[]): LoadPosition[] {
  return whereaboutsOf(structure, loads).map((candidates, i) =>
    Array.isArray(candidates)
      ? (loads[i].x ?? loads[i].at ?? candidates[i % candidates.length])
      : candidates,
  );
}
