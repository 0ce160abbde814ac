import type { StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import { assumptionsFor } from './assumptions';
import { fail } from './constraints';
import { type DesignCase, prepareDesignCase, requirePoint } from './design-case';
import type { Criterion } from './predict';
import type { Assumptions } from './types';

/** Simulates the design load, and settles what a layout is to be judged by. */
export async function prepareCriterion(
  input: StudyInput,
  request: PlacementRequest,
): Promise<{ design: DesignCase; criterion: Criterion; assumptions: Assumptions }> {
  const { aim, floors } = request;
  const design = await prepareDesignCase(input);
  floors?.forEach((at, i) => requirePoint(design, `placement.floors[${i + 1}]`, at));
  if (floors && aim === 'input') {
    fail(
      'floors',
      'they choose whose motion counts, but the aim is the load. Remove them, or change the aim.',
    );
  }
  const assumptions = assumptionsFor(design, request);
  const { method, window, parameters } = assumptions;
  const criterion = { method, window, parameters, aim, floors: floors && [...new Set(floors)] };
  return { design, criterion, assumptions };
}
