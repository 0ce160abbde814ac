import { geometryOf } from '../../kinds';
import type { StudyInput } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import { namesPoints, withPointNumbers } from '../../scenario/point-names';
import { setupOf } from '../../scenario/setup';
import { currentTuned } from '../../scenario/tuned-for';
import { structureOf } from './belief';

/**
 * Each entry to the lab begins with this, so that a point's name and its number give the same study.
 * Where there is nothing to number, it is the very same input.
 */
export async function withNumberedPoints<Input extends StudyInput>(input: Input): Promise<Input> {
  const { scenario, files } = input;
  if (!namesPoints(scenario)) return input;
  const geometry = geometryOf(scenario.structure) ?? (await structureOf(setupOf(input))).geometry;
  if (geometry.wireframe) return input;
  // Values that were tuned for the names hold for the numbers.
  const estimators = scenario.estimators.map((one) =>
    currentTuned(scenario, one, files) ? { ...one, tunedFor: undefined } : one,
  );
  const written = JSON.stringify({ ...withPointNumbers(scenario, geometry), estimators });
  const numbered = parseScenario(JSON.parse(written));
  return namesPoints(numbered) ? input : { ...input, scenario: numbered };
}
