// The places where a load may have acted. Nothing here reads the place of a load that is to be located.
import { fail, messageFor } from '../../errors';
import { peak } from '../../linalg/vector';
import type { Message } from '../../messages';
import type { Load } from '../../scenario/schema';
import { onModes } from '../../structure/modal-model';
import { displacementWeights, faultOfPlace, placeAt, positionOf } from '../../structure/site';
import type { LoadPosition, Structure } from '../../structure/structure';
import type { SiteOrCandidates } from '../location';

/** A force on a support moves nothing. */
const moves = (structure: Structure, position: number): boolean =>
  peak(onModes(displacementWeights(structure, position), structure.modes.shapes)) > 0;

/** The points, and the middle of a span that is too short to have one. */
function usualCandidates(structure: Structure): number[] {
  const { points, beam } = structure;
  const isHeld = (x: number): boolean => displacementWeights(structure, x).length === 0;
  return points
    .flatMap((point, i) =>
      beam && i > 0 && isHeld(point) && isHeld(points[i - 1]) ? (points[i - 1] + point) / 2 : point,
    )
    .filter((point) => moves(structure, point));
}

function faultOfCandidate(structure: Structure, position: number): Message | undefined {
  if (!structure.beam && !(Number.isInteger(position) && position >= 1))
    return `${position} is not the number of a floor or point. They count from 1.`;
  const fault = faultOfPlace(structure, placeAt(structure, position));
  if (fault) return messageFor({ ...fault, path: [] });
  return moves(structure, position) ? undefined : 'a force there would move nothing. Remove it.';
}

export function candidatesOf(structure: Structure, loads: Load[]): SiteOrCandidates[] {
  const known: LoadPosition[] = loads.filter(({ locate }) => !locate).map(positionOf);
  return loads.map((load, i) => {
    const { locate } = load;
    if (!locate) return positionOf(load);
    const field = ['loads', i, 'locate'];
    const listed = locate === true ? usualCandidates(structure) : locate;
    listed.forEach((position, j) => {
      const fault = faultOfCandidate(structure, position);
      if (fault) fail([...field, j], fault);
    });
    const free = [...new Set(listed)].filter((position) => !known.includes(position));
    if (free.length > 0) return free;
    fail(field, 'another load acts at every one of its candidates.', 'Add a candidate.');
  });
}

/** The loads' places as the scenario gives them. One that has none starts on a candidate. */
export function givenPositions(structure: Structure, loads: Load[]): LoadPosition[] {
  return candidatesOf(structure, loads).map((candidates, i) =>
    Array.isArray(candidates)
      ? (loads[i].x ?? loads[i].at ?? candidates[i % candidates.length])
      : candidates,
  );
}
