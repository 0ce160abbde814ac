import { fail } from '../../errors';
import { countOf } from '../../estimators/conditions';
import type { StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import { isStill, outputPeaks } from '../prepare/truth';
import { assumptionsFor } from './assumptions';
import { type DesignCase, prepareDesignCase } from './design-case';
import type { Criterion } from './predict';
import type { Assumptions } from './types';

function checkFloors({ structure }: DesignCase, { aim, output, floors }: PlacementRequest): void {
  if (!floors) return;
  const { scale, nodes } = structure.geometry;
  if (scale.continuous)
    fail(['placement', 'floors'], 'a beam has none.', 'Remove them, and aim at an output instead.');
  const beyond = floors.findIndex((at) => at > nodes.length);
  if (beyond >= 0) {
    fail(
      ['placement', 'floors', beyond],
      `there is no point ${floors[beyond]}.`,
      `Choose one from 1 to ${nodes.length}.`,
    );
  }
  if (aim === 'input' || aim === 'outputs' || output) {
    fail(
      ['placement', 'floors'],
      `they choose whose motion counts, but the aim is ${aim === 'input' ? 'the load' : 'an output'}.`,
      'Remove them, or change the aim.',
    );
  }
}

/** The outputs that are aimed at, each with its peak under the design load. */
function aimedOutputs(
  { scenario, truth }: DesignCase,
  { aim, output }: PlacementRequest,
): Criterion['outputs'] {
  if (aim !== 'outputs' && !output) return undefined;
  const { outputs = [] } = scenario;
  if (aim && aim !== 'outputs')
    fail(['placement', 'output'], `the aim is ${aim}.`, 'Remove one of the two.');
  if (outputs.length < (output ?? 1)) {
    fail(
      ['placement', output ? 'output' : 'aim'],
      `the study has ${countOf(outputs.length, 'output')}.`,
      'Add the output that is to be aimed at.',
    );
  }
  const aimed = output ? [outputs[output - 1]] : outputs;
  const peaks = outputPeaks(truth, aimed);
  const moving = aimed.flatMap((one, i) =>
    isStill(truth, one, peaks[i]) ? [] : [{ output: one, peak: peaks[i] }],
  );
  if (moving.length === 0)
    fail(['placement', 'aim'], 'that output is always zero under this load.', 'Aim at another.');
  return moving;
}

/** Simulates the design load, and settles what a layout is to be judged by. */
export async function prepareCriterion(
  input: StudyInput,
  request: PlacementRequest,
): Promise<{ design: DesignCase; criterion: Criterion; assumptions: Assumptions }> {
  const { aim, floors } = request;
  const design = await prepareDesignCase(input);
  checkFloors(design, request);
  const outputs = aimedOutputs(design, request);
  const assumptions = assumptionsFor(design, request);
  const { method, window, parameters } = assumptions;
  const criterion = {
    method,
    window,
    parameters,
    aim,
    outputs,
    floors: floors && [...new Set(floors)],
  };
  return { design, criterion, assumptions };
}
