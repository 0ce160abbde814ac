import { fail } from '../../errors';
import { countOf } from '../../estimators/conditions';
import { methodRef, say } from '../../messages';
import type { StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import type { Sensor } from '../../scenario/schema';
import { isGround } from '../../structure/site';
import { BASELINES, layoutsByRule } from './baselines';
import { Constraints } from './constraints';
import { prepareCriterion } from './criterion';
import type { DesignCase } from './design-case';
import { everyLayout } from './exhaustive';
import { byMerit, Judge, type Judged } from './judge';
import { movesBetween, PASSES, planFor } from './plan';
import { nearTheLoads } from './points';
import { predict } from './predict';
import { QuickSearch } from './quick';
import { effortFor } from './scoring';
import { searchWithScreening } from './screening';
import type { Baseline, FrontierPoint, Placement, PlacementOptions } from './types';

/** The most layouts that are all tried, as multiples of the effort: unasked, and on request. */
const EXHAUSTIVE = { auto: 0.15, exhaustive: 10 };

function layoutsToExhaust(
  design: DesignCase,
  constraints: Constraints,
  { search = 'auto' }: PlacementRequest,
): Sensor[][] | null {
  if (search === 'quick') return null;
  const limit = Math.floor(EXHAUSTIVE[search] * effortFor(design));
  const layouts = everyLayout(constraints, limit);
  if (layouts || search === 'auto') return layouts;
  return fail(
    ['placement', 'search'],
    `more than ${limit} layouts meet the request, too many to try on this model.`,
    'Use "quick", or allow fewer kinds or points.',
  );
}

function frontierPoints(constraints: Constraints, layouts: Judged[]): FrontierPoint[] {
  return layouts.flatMap(({ sensors, aim, worstAfterLoss }) => {
    if (aim === null) return [];
    const point = { count: sensors.length, cost: constraints.cost(sensors), sensors, aim };
    return [worstAfterLoss === null ? point : { ...point, worstAfterLoss }];
  });
}

/** The best layout that is found for the request. It does not depend on the scenario's layout. */
export async function placeSensors(
  input: StudyInput,
  request: PlacementRequest = {},
  { pool, progress, onStep }: PlacementOptions = {},
): Promise<Placement> {
  const { design, criterion, assumptions } = await prepareCriterion(input, request);
  const constraints = new Constraints(design, request);
  const all = layoutsToExhaust(design, constraints, request);
  const plan = planFor(design, constraints, { ...request, floors: criterion.floors });
  const expected =
    Math.min(plan.effort, (PASSES + plan.width) * constraints.most * plan.shortlist.length) +
    (all?.length ?? 0);
  let scored = 0;
  // How many exchanges will gain is not known, so the share creeps up on 1.
  const onScored = (count: number): void =>
    progress?.('Placing sensors', Math.tanh((1.5 * (scored += count)) / expected));
  const judge = new Judge({ input, design, pool, onScored }, criterion, request.robust ?? false);

  const ruled = Object.values(BASELINES).map((rule) => layoutsByRule(design, constraints, rule));
  const seeds = [...ruled.flat(), ...layoutsByRule(design, constraints, nearTheLoads)];
  const screening = await searchWithScreening(design, judge, seeds, (searcher) =>
    new QuickSearch(searcher, constraints, { ...plan, seeds }).run((count) => {
      const layouts = searcher.best.filter(({ sensors }) => sensors.length === count);
      frontierPoints(constraints, layouts).forEach((point) => onStep?.(point));
    }),
  );
  if (all) await judge.rank(all);

  const [best] = judge.best
    .filter(({ sensors }) => sensors.length >= (constraints.count ?? 0))
    .sort(byMerit);
  const { sensors } = best;
  const found = `was found with ${countOf(constraints.most, 'sensor')}`;
  const outcome = await predict(design, criterion, sensors);
  if ('refused' in outcome)
    fail(
      ['placement', 'method'],
      say`no layout that ${methodRef(criterion.method)} can use ${found}. ${outcome.refused}`,
    );
  const [worstAfterLoss] = await judge.worstAfterLoss([sensors]);
  if (request.robust && worstAfterLoss === null) {
    fail(
      ['placement', 'robust'],
      say`no layout on which ${methodRef(criterion.method)} survives every loss ${found}.`,
      say`Allow more sensors, or use ${methodRef('latent')}.`,
    );
  }

  const baselines: Baseline[] = [];
  for (const [i, name] of Object.keys(BASELINES).entries()) {
    const [leader] = await judge.rank(ruled[i]);
    const prediction = await predict(design, criterion, leader.sensors);
    baselines.push({
      name,
      sensors: leader.sensors,
      predicted: 'refused' in prediction ? null : prediction.errors,
    });
  }
  const notes = [...assumptions.notes];
  if (
    !request.frame &&
    design.model.loads.some(isGround) &&
    sensors.some(({ frame }) => frame === 'relative')
  ) {
    notes.push(
      'The accelerometers read motion relative to the ground, as in the paper. Real ones read absolute motion: ask for absolute accelerometers among the constraints, or with --frame absolute.',
    );
  }
  if (!all && plan.shortlist.length < constraints.slots.length) {
    const moves = movesBetween(design) ? ', then moved sensors to floors in between' : '';
    notes.push(
      `The search tried ${plan.shortlist.length} of the ${constraints.slots.length} slots, at the loads and spread over the structure${moves}.`,
    );
  }
  if (screening && !all) {
    notes.push(
      `The search compared layouts on the lowest ${screening.modes} modes. The errors given are those of the whole model.`,
    );
  }
  progress?.('Placing sensors', 1);
  return {
    sensors,
    predicted: outcome.errors,
    aim: outcome.aim,
    cost: constraints.cost(sensors),
    worstAfterLoss,
    ...assumptions,
    search: all ? 'exhaustive' : 'quick',
    evaluations: judge.evaluations + (screening?.evaluations ?? 0),
    frontier: frontierPoints(constraints, judge.best).filter(
      ({ count }) => count <= sensors.length,
    ),
    baselines,
    notes,
  };
}
