import { countOf } from '../../estimators/conditions';
import type { StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import type { Sensor } from '../../scenario/schema';
import { MOTIONS } from '../../structure/outputs';
import { BASELINES, layoutsByRule } from './baselines';
import { Constraints, fail } from './constraints';
import { prepareCriterion } from './criterion';
import { everyLayout } from './exhaustive';
import { byMerit, Judge, type Judged } from './judge';
import { loadedPoints, nearTheLoads, spreadPoints } from './points';
import { predict } from './predict';
import { type QuickPlan, QuickSearch } from './quick';
import { effortFor } from './scoring';
import type { Site } from './site';
import type { Baseline, FrontierPoint, Placement, PlacementOptions } from './types';

/** The most layouts that are all tried, as multiples of the effort: unasked, and on request. */
const EXHAUSTIVE = { auto: 0.15, exhaustive: 10 };
const WIDEST_BEAM = 6;
/** Growth takes one pass over the shortlist for each sensor, and exchanges about two more. */
const PASSES = 3;
const FEWEST_POINTS = 8;
/** In a building, a sensor may move by these many floors to a point that is not shortlisted. */
const MOVES = [0, -1, 1, -2, 2];

function planFor(
  site: Site,
  constraints: Constraints,
  request: PlacementRequest,
): Omit<QuickPlan, 'seeds'> {
  const { most, slots } = constraints;
  const effort = effortFor(site);
  const perSlot =
    most * (request.robust ? (most + 1) / 2 : 1) * (constraints.pricesMatter ? 1.5 : 1);
  const affordable = effort / (PASSES * perSlot);
  const points = constraints.pointsFor();
  const wanted = Math.max(
    FEWEST_POINTS,
    most,
    Math.floor((affordable * points.length) / slots.length),
  );
  const listed = new Set([
    ...spreadPoints(site, points, wanted),
    ...loadedPoints(site),
    ...spreadPoints(site, request.floors?.toSorted((a, b) => a - b) ?? [], FEWEST_POINTS),
    // The cheapest layout must stay within reach.
    ...MOTIONS.flatMap((kind) => {
      const open = constraints.pointsFor(kind);
      return open.length < points.length ? spreadPoints(site, open, most) : [];
    }),
  ]);
  const shortlist = slots.filter(({ at }) => listed.has(at));
  const width = Math.max(1, Math.min(WIDEST_BEAM, Math.floor(affordable / shortlist.length)));
  const near = (sensor: Sensor): Sensor[] =>
    (site.structure.isBuilding ? MOVES : [0]).flatMap((move) =>
      constraints
        .slotsAt(sensor.at + move)
        .filter(({ kind }) => move === 0 || kind === sensor.kind),
    );
  return { shortlist, near, width, thorough: width > 1, effort };
}

function layoutsToExhaust(
  site: Site,
  constraints: Constraints,
  { search = 'auto' }: PlacementRequest,
): Sensor[][] | null {
  if (search === 'quick') return null;
  const limit = Math.floor(EXHAUSTIVE[search] * effortFor(site));
  const layouts = everyLayout(constraints, limit);
  if (layouts || search === 'auto') return layouts;
  return fail(
    'search',
    `more than ${limit} layouts meet the request, too many to try on this model. Use "quick", or allow fewer kinds or points.`,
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
  const { site, criterion, assumptions } = await prepareCriterion(input, request);
  const constraints = new Constraints(site, request);
  const all = layoutsToExhaust(site, constraints, request);
  const plan = planFor(site, constraints, request);
  const expected =
    Math.min(plan.effort, (PASSES + plan.width) * constraints.most * plan.shortlist.length) +
    (all?.length ?? 0);
  let scored = 0;
  // How many exchanges will gain is not known, so the share creeps up on 1.
  const onScored = (count: number): void =>
    progress?.('Placing sensors', Math.tanh((1.5 * (scored += count)) / expected));
  const judge = new Judge({ input, site, pool, onScored }, criterion, request.robust ?? false);

  const ruled = Object.values(BASELINES).map((rule) => layoutsByRule(site, constraints, rule));
  const seeds = [...ruled.flat(), ...layoutsByRule(site, constraints, nearTheLoads)];
  await new QuickSearch(judge, constraints, { ...plan, seeds }).run((count) => {
    const layouts = judge.best.filter(({ sensors }) => sensors.length === count);
    frontierPoints(constraints, layouts).forEach((point) => onStep?.(point));
  });
  if (all) await judge.rank(all);

  const [best] = judge.best
    .filter(({ sensors }) => sensors.length >= (constraints.count ?? 0))
    .sort(byMerit);
  const { sensors } = best;
  const found = `was found with ${countOf(constraints.most, 'sensor')}`;
  const outcome = await predict(site, criterion, sensors);
  if ('refused' in outcome)
    fail('method', `no layout that ${criterion.method} can use ${found}. ${outcome.refused}`);
  const [worstAfterLoss] = await judge.worstAfterLoss([sensors]);
  if (request.robust && worstAfterLoss === null) {
    fail(
      'robust',
      `no layout on which ${criterion.method} survives every loss ${found}. Allow more sensors, or use latent.`,
    );
  }

  const baselines: Baseline[] = [];
  for (const [i, name] of Object.keys(BASELINES).entries()) {
    const [leader] = await judge.rank(ruled[i]);
    const prediction = await predict(site, criterion, leader.sensors);
    baselines.push({
      name,
      sensors: leader.sensors,
      predicted: 'refused' in prediction ? null : prediction.errors,
    });
  }
  const notes = [...assumptions.notes];
  if (!all && plan.shortlist.length < constraints.slots.length) {
    const moves = site.structure.isBuilding
      ? ', then moved sensors to the floors next to them'
      : '';
    notes.push(
      `The search tried ${plan.shortlist.length} of the ${constraints.slots.length} slots, at the loads and spread over the structure${moves}.`,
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
    evaluations: judge.evaluations,
    frontier: frontierPoints(constraints, judge.best).filter(
      ({ count }) => count <= sensors.length,
    ),
    baselines,
    notes,
  };
}
