import { fail } from '../../errors';
import { countOf } from '../../estimators/conditions';
import { methodRef, say } from '../../messages';
import type { StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import { costOf, inSensorOrder, type Layout, sensorsOf } from './candidates';
import { prepareCases } from './criterion';
import { CURVE_SHARE, otherConstraints, pointsAround } from './curve';
import { type Design, Designer } from './designer';
import { ownLayout } from './own-layout';
import { Measure, predictWorst, reportingPanel } from './measure';
import { notesOn } from './notes';
import { reasonsFor } from './reasons';
import type {
  Baseline,
  CurvePoint,
  FrontierPoint,
  Measured,
  Placement,
  PlacementOptions,
  Purchase,
} from './types';
import { requireAimSeen } from './visibility';
import { Workbench } from './workbench';

const TASK = 'Placing sensors';
/** So many tuned runs take about as long as one exact search. */
const RUNS_AS_SEARCH = 10;

async function frontierOf(bench: Workbench, layouts: Layout[]): Promise<FrontierPoint[]> {
  const ranked = await bench.exactJudge().rank(layouts);
  return ranked
    .sort((a, b) => a.layout.length - b.layout.length)
    .flatMap(({ layout, aim, worstAfterLoss }) => {
      if (aim === null) return [];
      const point = { count: layout.length, cost: costOf(layout), sensors: sensorsOf(layout), aim };
      return [worstAfterLoss === null ? point : { ...point, worstAfterLoss }];
    });
}

function scheduleOf({ context }: Workbench, layout: Layout): Purchase[] {
  const sorted = layout.toSorted(inSensorOrder);
  const reasons = reasonsFor(context.cases, sorted, context.request.doubt ?? 0);
  return sorted.map(({ sensors, price, kept }, i) => ({
    sensors,
    price,
    ...(kept && { kept }),
    ...reasons[i],
  }));
}

const isBetter = (a: Measured, b: Measured): boolean =>
  (a.aimed ?? Infinity) < (b.aimed ?? Infinity);

/** Of the layout that was found and the rivals that meet the request, the one that is reported best. */
async function withBaselines(
  bench: Workbench,
  designer: Designer,
  measure: Measure,
  found: Layout,
): Promise<{ layout: Layout; best: Measured; baselines: Baseline[] }> {
  const ruled = [];
  for (const [, layouts] of bench.ruled) ruled.push(await designer.bestOf(layouts));
  const own = ownLayout(bench);
  const layouts = [found, ...ruled, ...(own ? [own.layout] : [])];
  const measured = await measure.of(layouts);
  const names = [
    ...bench.ruled.map(([name]) => ({ name })),
    { name: 'Your layout', own: true as const },
  ];
  const winner = measured.reduce(
    (best, one, i) =>
      isBetter(one, measured[best]) && (layouts[i] !== own?.layout || own.isAllowed) ? i : best,
    0,
  );
  return {
    layout: layouts[winner],
    best: measured[winner],
    baselines: measured
      .slice(1)
      .map((one, i) => ({ ...names[i], count: layouts[i + 1].length, ...one })),
  };
}

async function placementOf(
  bench: Workbench,
  designer: Designer,
  measure: Measure,
  design: Design,
): Promise<{ placement: Placement; layout: Layout }> {
  const { context, constraints } = bench;
  requireAimSeen(bench, design.layout);
  const { layout, best, baselines } = await withBaselines(bench, designer, measure, design.layout);
  const outcome = await predictWorst(context, layout);
  const { method } = context.cases[0].criterion;
  const found = `was found with ${countOf(constraints.most, 'sensor')}`;
  if ('refused' in outcome)
    fail(
      ['placement', 'method'],
      say`no layout that ${methodRef(method)} can use ${found}. ${outcome.refused}`,
    );
  const [worstAfterLoss] = await bench.exactJudge().worstAfterLoss([layout]);
  if (bench.robust && worstAfterLoss === null) {
    fail(
      ['placement', 'robust'],
      say`no layout on which ${methodRef(method)} survives every loss ${found}.`,
      say`Allow more sensors, or use ${methodRef('latent')}.`,
    );
  }
  const { aimed, spread, doubted } = best;
  if (aimed === null) {
    fail(
      ['placement', 'doubt'],
      say`no layout on which ${methodRef(method)} copes with every wrong model ${found}.`,
      say`Lower it, allow more sensors, or use ${methodRef('latent')}.`,
    );
  }
  const { assumptions, criterion } = context.cases[outcome.position];
  const placement: Placement = {
    sensors: best.sensors,
    predicted: outcome.errors,
    aim: outcome.aim,
    aimed,
    floor: Math.min(aimed, design.floor),
    ...(spread && { doubt: measure.doubt, spread, doubted }),
    ...(context.request.cases && { worstCase: criterion.index + 1 }),
    cost: best.cost,
    worstAfterLoss,
    ...assumptions,
    search: design.isExhaustive ? 'exhaustive' : 'quick',
    evaluations: design.evaluations,
    frontier: await frontierOf(bench, [
      ...design.smaller.filter(({ length }) => length < layout.length),
      layout,
    ]),
    schedule: scheduleOf(bench, layout),
    baselines,
    notes: notesOn(bench, { ...design, layout }),
  };
  return { placement, layout };
}

/** The best layout that is found for the request. */
export async function placeSensors(
  input: StudyInput,
  request: PlacementRequest = {},
  { pool, progress, onFound, curve: wantsCurve, screens }: PlacementOptions = {},
): Promise<Placement> {
  let [done, expected] = [0, 1];
  // How many exchanges will gain is not known, so the share creeps up on 1.
  const onWork = (share: number): void =>
    progress?.(TASK, Math.tanh((1.5 * (done += share)) / expected));
  const context = {
    input,
    request,
    cases: await prepareCases(input, request, { pool, progress }),
    pool,
    onWork,
  };
  const bench = new Workbench(context);
  const { constraints, seeds, robust } = bench;
  const measure = new Measure(context, () => onWork(1 / RUNS_AS_SEARCH));
  const designer = new Designer(bench, measure, screens);
  const others = wantsCurve ? otherConstraints(constraints, robust) : [];
  const runs =
    (2 + others.length * CURVE_SHARE) * designer.entrants +
    (5 + others.length) * reportingPanel(context, context.cases[0]).tuned;
  expected =
    measure.doubt > 0
      ? (runs * context.cases.length) / RUNS_AS_SEARCH
      : 1 + others.length * CURVE_SHARE;

  const onBest = (layout: Layout): void => onFound?.({ sensors: sensorsOf(layout) });
  const design = await designer.design({ constraints, share: 1, seeds, onBest });
  const { placement, layout } = await placementOf(bench, designer, measure, design);
  if (wantsCurve) {
    const { sensors, cost, aimed, floor, spread, schedule } = placement;
    const curve: CurvePoint[] = [
      {
        count: schedule.length,
        cost,
        sensors,
        aimed,
        floor,
        ...(spread && { spread }),
        isAnswer: true,
      },
    ];
    placement.curve = curve;
    onFound?.(placement);
    for await (const point of pointsAround({ layout, constraints }, others, designer, measure)) {
      curve.push(point);
      curve.sort((a, b) =>
        constraints.budget === undefined ? a.count - b.count : a.cost - b.cost,
      );
      onFound?.(placement);
    }
  }
  progress?.(TASK, 1);
  return placement;
}
