// Sets the layout that a search found beside its baselines, and says all that is known of the best of them.
import { fail } from '../../errors';
import { countOf } from '../../estimators/conditions';
import { methodRef, say } from '../../messages';
import { costOf, inSensorOrder, type Layout, sensorsOf } from './layouts/candidates';
import type { Design, Designer } from './search/designer';
import { type Measure, predictWorst } from './measure';
import { notesOn } from './notes';
import { ownLayout } from './layouts/own-layout';
import { reasonsFor } from './reasons';
import type { Baseline, FrontierPoint, Measured, Placement, Purchase } from './types';
import { requireAimSeen } from './visibility';
import type { Workbench } from './search/workbench';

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

export async function answerFrom(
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
  const { aimed, spread, doubted, worstCase } = best;
  if (aimed === null) {
    fail(
      ['placement', 'doubt'],
      say`no layout on which ${methodRef(method)} copes with every wrong model ${found}.`,
      say`Lower it, allow more sensors, or use ${methodRef('latent')}.`,
    );
  }
  const { assumptions } = context.cases[outcome.position];
  const placement: Placement = {
    sensors: best.sensors,
    predicted: outcome.errors,
    aim: outcome.aim,
    aimed,
    floor: Math.min(aimed, design.floor),
    ...(spread && { doubt: measure.doubt, spread, doubted }),
    ...(worstCase && { worstCase }),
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
