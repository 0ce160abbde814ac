// A search for the command and the library, which have no outline of the structure at hand.
import type { StudyInput } from '../../../scenario/files';
import { setupOf } from '../../../scenario/setup';
import { type PlacementOptions, placeSensors } from '../../placement';
import { structureOf } from '../../prepare/belief';
import { outlineOf } from '../views/outline';
import type { PlacedStudy } from './placed-study';

export async function searchStudy(
  input: StudyInput,
  options: PlacementOptions,
): Promise<PlacedStudy> {
  const { scenario } = input;
  const found = await placeSensors(input, scenario.placement, options);
  return { scenario, found, outline: outlineOf(await structureOf(setupOf(input))) };
}
