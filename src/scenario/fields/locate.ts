import { z } from 'zod';
import { fail } from '../../errors';
import { name, nonNegative } from '../../fields';
import { LIMITS } from '../../limits';
import type { Path } from '../../messages';
import { isGround, isSited, type LoadSite } from '../../structure/site';

/** Whether the estimators must find the load's place, or the candidates for it: points, metres on a beam, or the names of nodes. */
export const locateSchema = z.union([
  z.boolean(),
  z
    .array(z.union([nonNegative, name]))
    .min(1)
    .max(LIMITS.degreesOfFreedom),
]);

type Located = LoadSite & { locate?: z.output<typeof locateSchema> };

/** A recorded load that is to be located needs no place of its own. */
export const hasNoPlace = (load: Located): boolean => Boolean(load.locate) && !isSited(load);

export function checkLocate(load: Located, field: Path, isMeasured: boolean): void {
  if (load.locate && isGround(load)) {
    fail(
      [...field, 'locate'],
      'ground motion acts on every mass at once, so it has no place to find.',
      'Remove it.',
    );
  }
  if (load.locate && load.spread)
    fail([...field, 'locate'], 'a load that is spread has no one place to find.', 'Remove it.');
  if (hasNoPlace(load) && !isMeasured) {
    fail(
      [...field, 'at'],
      'a simulation needs the place where the load really acts.',
      'Give it, and no estimator will see it.',
    );
  }
}
