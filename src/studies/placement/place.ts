import type { StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import { answerFrom } from './answer';
import { type Layout, sensorsOf } from './layouts/candidates';
import { prepareCases } from './criterion';
import { CURVE_SHARE, otherConstraints, pointOf, pointsAround } from './search/curve';
import { Designer } from './search/designer';
import { Measure, reportingPanel } from './measure';
import type { CurvePoint, Placement, PlacementOptions } from './types';
import { Workbench } from './search/workbench';

const TASK = 'Placing sensors';
/** So many tuned runs take about as long as one exact search. */
const RUNS_AS_SEARCH = 10;

/** In exact searches, with so many other points of the curve. It serves only to show progress. */
function workExpected(
  { context, ruled }: Workbench,
  { entrants }: Designer,
  points: number,
): number {
  const searches = 1 + points * CURVE_SHARE;
  if (entrants === 0) return searches;
  const reported = (2 + ruled.length + points) * reportingPanel(context, context.cases[0]).tuned;
  return (context.cases.length * ((1 + searches) * entrants + reported)) / RUNS_AS_SEARCH;
}

/** The best layout that is found for the request. */
export async function placeSensors(
  input: StudyInput,
  request: PlacementRequest = {},
  { pool, progress, onFound, curve: wantsCurve, screens }: PlacementOptions = {},
): Promise<Placement> {
  let done = 0;
  // How many exchanges will gain is not known, so the share creeps up on 1.
  const onWork = (share: number): void =>
    progress?.(TASK, Math.tanh((1.5 * (done += share)) / expected));
  const cases = await prepareCases(input, request, { pool, progress });
  const bench = new Workbench({ input, request, cases, pool, onWork });
  const { constraints, seeds, robust } = bench;
  const measure = new Measure(bench.context, () => onWork(1 / RUNS_AS_SEARCH));
  const designer = new Designer(bench, measure, screens);
  const others = wantsCurve ? otherConstraints(constraints, robust) : [];
  const expected = workExpected(bench, designer, others.length);

  const onBest = (layout: Layout): void => onFound?.({ sensors: sensorsOf(layout) });
  const design = await designer.design({ constraints, share: 1, seeds, onBest });
  const { placement, layout } = await answerFrom(bench, designer, measure, design);
  if (wantsCurve) {
    const curve: CurvePoint[] = [{ ...pointOf(layout, placement), isAnswer: true }];
    placement.curve = curve;
    const axis = constraints.budget === undefined ? 'count' : 'cost';
    onFound?.(placement);
    for await (const point of pointsAround({ layout, constraints }, others, designer, measure)) {
      curve.push(point);
      curve.sort((a, b) => a[axis] - b[axis]);
      onFound?.(placement);
    }
  }
  progress?.(TASK, 1);
  return placement;
}
