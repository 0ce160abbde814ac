import { z } from 'zod';
import { fail } from '../../errors';
import { LIMITS } from '../../limits';
import type { Path } from '../../messages';
import type { Place } from '../../structure/site';
import type { LoadPosition } from '../../structure/structure';
import { nonNegative } from '../../fields';

/** Whether the estimators must find the load's place, or the candidates for it: points, or metres on a beam. */
export const locateSchema = z.union([
  z.boolean(),
  z.array(nonNegative).min(1).max(LIMITS.degreesOfFreedom),
]);

type Located = Place<LoadPosition> & { locate?: z.output<typeof locateSchema> };

/** A recorded load that is to be located needs no place of its own. */
export const hasNoPlace = ({ locate, at, x }: Located): boolean =>
  Boolean(locate) && at === undefined && x === undefined;

export function checkLocate(load: Located, field: Path, isMeasured: boolean): void {
  if (load.locate && load.at === 'ground') {
    fail(
      [...field, 'locate'],
      'ground motion acts on every mass at once, so it has no place to find.',
      'Remove it.',
    );
  }
  if (hasNoPlace(load) && !isMeasured) {
    fail(
      [...field, 'at'],
      'a simulation needs the place where the load really acts.',
      'Give it, and no estimator will see it.',
    );
  }
}
