import { fail, reject } from '../../errors';
import { countOf } from '../../estimators/conditions';
import type { StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import { faultOfSite } from '../../structure/readings';
import type { WorkOptions } from '../execution/pool';
import { isStill, outputPeaks } from '../prepare/truth';
import { assumptionsFor } from './prediction/assumptions';
import { type DesignCase, prepareDesignCases } from './design-case';
import type { Criterion } from './prediction/predict';
import type { Assumptions } from './types';

function pointsOfNodes(design: DesignCase, nodes: string[]): number[] {
  nodes.forEach((node, i) => {
    const fault = faultOfSite(design.structure, { node });
    reject(['placement', 'nodes', i], fault && { ...fault, path: [] });
  });
  const named = new Set<string | undefined>(nodes);
  const points = design.structure.geometry.nodes.flatMap(({ site }, i) =>
    named.has(site.node) ? i + 1 : [],
  );
  if (points.length > 0) return points;
  return fail(['placement', 'nodes'], 'none of them can move.', 'Name a node that is free.');
}

/** The points, from 1, whose motion counts. Undefined where all do. */
function countedPoints(design: DesignCase, request: PlacementRequest): number[] | undefined {
  const { aim, output, floors = [], nodes } = request;
  if (!request.floors && !nodes) return undefined;
  const { scale, nodes: points } = design.structure.geometry;
  if (scale.continuous && !nodes)
    fail(['placement', 'floors'], 'a beam has none.', 'Remove them, and aim at an output instead.');
  const beyond = floors.findIndex((at) => at > points.length);
  if (beyond >= 0) {
    fail(
      ['placement', 'floors', beyond],
      `there is no point ${floors[beyond]}.`,
      `Choose one from 1 to ${points.length}.`,
    );
  }
  if (aim === 'input' || aim === 'outputs' || output) {
    fail(
      ['placement', nodes ? 'nodes' : 'floors'],
      `they choose whose motion counts, but the aim is ${aim === 'input' ? 'the load' : 'an output'}.`,
      'Remove them, or change the aim.',
    );
  }
  return [...new Set([...floors, ...(nodes ? pointsOfNodes(design, nodes) : [])])];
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
  return aimed.flatMap((one, i) =>
    isStill(truth, one, peaks[i]) ? [] : [{ output: one, peak: peaks[i] }],
  );
}

/** One list of loads, with what a layout is judged by under it. */
export interface LoadCase {
  design: DesignCase;
  criterion: Criterion;
  assumptions: Assumptions;
}

/** Simulates or estimates each design load. A case under which the aim is always zero is left out. */
export async function prepareCases(
  input: StudyInput,
  request: PlacementRequest,
  work?: WorkOptions,
): Promise<LoadCase[]> {
  const designs = await prepareDesignCases(input, request.cases, work);
  const floors = countedPoints(designs[0], request);
  const cases = designs.flatMap((design, index) => {
    const outputs = aimedOutputs(design, request);
    if (outputs?.length === 0) return [];
    const assumptions = assumptionsFor(design, request);
    const { method, window, parameters } = assumptions;
    const criterion = { index, method, window, parameters, aim: request.aim, outputs, floors };
    return [{ design, criterion, assumptions }];
  });
  if (cases.length > 0) return cases;
  return fail(
    ['placement', 'aim'],
    'that output is always zero under this load.',
    'Aim at another.',
  );
}
