// The figures that are reported of a layout. They depend on the request, and never on how the layout was found.
import { range } from '../../linalg/vector';
import type { Message } from '../../messages';
import { costOf, type Layout, sensorsOf } from './layouts/candidates';
import type { LoadCase } from './criterion';
import { type Outcome, type Panel, Runs, workPerRun } from './doubt/runs';
import { afterEachLoss } from './search/judge';
import { predict, readingIn } from './prediction/predict';
import type { ScoringContext } from './prediction/scoring';
import type { Measured, Prediction } from './types';

/** In the units of `workPerRun`: what the tuning of one layout may take, and the runs with their values given. */
const REPORTING = { tuning: 6e6, running: 8e7 };
const MODELS = { least: 4, most: 8 };

/**
 * Every other model, since one with the opposite errors does about as badly, and so tells little more.
 * Each load case has its own, so that its figure is the same beside others as alone.
 */
export function reportingPanel({ request }: ScoringContext, one: LoadCase): Panel {
  const work = workPerRun({ cases: [one] });
  const count = Math.max(MODELS.least, Math.min(MODELS.most, Math.floor(REPORTING.running / work)));
  const tuned = request.robust
    ? 1
    : Math.max(1, Math.min(count, Math.floor(REPORTING.tuning / work)));
  return { indices: range(count).map((i) => 2 * i), tuned };
}

/** In the worst load case, whose place in the list it gives. */
export async function predictWorst(
  { cases }: ScoringContext,
  layout: Layout,
): Promise<(Prediction & { position: number }) | { refused: Message }> {
  const predictions = [];
  for (const [position, { design, criterion }] of cases.entries()) {
    const outcome = await predict(
      design,
      criterion,
      readingIn(design, sensorsOf(layout), cases.length),
    );
    if ('refused' in outcome) return outcome;
    predictions.push({ ...outcome, position });
  }
  return predictions.reduce((worst, one) => (one.aim > worst.aim ? one : worst));
}

const FAILED_IN_DOUBT = 'The method failed on one of the wrong models.';
const FAILED_AFTER_LOSS = 'The loss of one sensor would leave no estimate.';

export class Measure {
  readonly doubt: number;
  readonly runs: Runs;

  constructor(
    private readonly context: ScoringContext,
    onRun?: () => void,
  ) {
    this.doubt = context.request.doubt ?? 0;
    this.runs = new Runs(context, this.doubt, onRun);
  }

  async of(layouts: Layout[]): Promise<Measured[]> {
    const { context, doubt } = this;
    const variants = layouts.map((layout) =>
      context.request.robust && layout.length > 0 ? afterEachLoss(layout) : [layout],
    );
    const predictions = new Map<Layout, Awaited<ReturnType<typeof predictWorst>>>();
    for (const layout of new Set([...layouts, ...variants.flat()]))
      predictions.set(layout, await predictWorst(context, layout));
    const aimOf = (layout: Layout): number =>
      (predictions.get(layout) as Partial<Prediction>).aim ?? Infinity;
    const run =
      doubt > 0 ? variants.filter((some) => some.map(aimOf).every(Number.isFinite)).flat() : [];
    const outcomes = await this.runs.outcomes(run, (one) => reportingPanel(context, one));
    const outcomeOf = (layout: Layout): Outcome | null | undefined => outcomes[run.indexOf(layout)];
    // A wrong model cannot be expected to help, so runs that were lucky do not count below the prediction.
    const aimedOf = (layout: Layout): number =>
      doubt > 0
        ? Math.max(aimOf(layout), outcomeOf(layout)?.spread.mean ?? Infinity)
        : aimOf(layout);

    return layouts.map((layout, i) => {
      const known = { sensors: sensorsOf(layout), cost: costOf(layout) };
      const prediction = predictions.get(layout) ?? { refused: '' };
      if ('refused' in prediction) return { ...known, predicted: null, aimed: null, ...prediction };
      const worst = variants[i].reduce((a, b) => (aimedOf(b) > aimedOf(a) ? b : a));
      const [aimed, outcome, { errors: predicted }] = [
        aimedOf(worst),
        outcomeOf(worst),
        prediction,
      ];
      const { position } = outcome?.spread.mean === aimed ? outcome : prediction;
      if (aimed === Infinity) {
        const refused = variants[i].map(aimOf).every(Number.isFinite)
          ? FAILED_IN_DOUBT
          : FAILED_AFTER_LOSS;
        return { ...known, predicted, aimed: null, refused };
      }
      return {
        ...known,
        predicted,
        aimed,
        ...(context.request.cases && { worstCase: 1 + context.cases[position].criterion.index }),
        ...(outcome && { spread: outcome.spread, doubted: outcome.errors }),
      };
    });
  }
}
