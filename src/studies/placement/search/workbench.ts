// All that the searches for one request share: its load cases, its candidates, and the measures of a layout.
import { METHODS } from '../../../estimators/methods';
import { memo } from '../../execution/cache';
import { priorsFor } from '../prediction/assumptions';
import { BASELINES, layoutsByRule } from '../baselines';
import { type Layout, sensorsOf } from '../layouts/candidates';
import { Choices } from '../layouts/choices';
import { Constraints } from '../layouts/constraints';
import type { LoadCase } from '../criterion';
import type { DesignCase } from '../design-case';
import { Judge, Scorer } from './judge';
import { planFor } from './plan';
import { nearTheLoads } from '../points';
import type { QuickPlan } from './quick';
import { aimsOf, type ScoringContext } from '../prediction/scoring';
import { fitsScreen, Screening, screeningEffort, shortWindowOf } from '../spectra/screening';

/** One search: for the request itself, or with less effort for another count or budget. */
export interface Goal {
  constraints: Constraints;
  /** Its share of a whole search's effort. */
  share: number;
  /** Whole layouts that the answer must be no worse than. */
  seeds: Layout[];
  /** What was found for the next count or budget. */
  neighbour?: Layout;
  /** Hears of the best layout so far. */
  onBest?: (layout: Layout) => void;
}

/** The same case, for `latent` with the priors of its design loads. */
export function withLatent({ design, criterion, assumptions }: LoadCase): LoadCase {
  if (METHODS[criterion.method].assumes === 'prior') return { design, criterion, assumptions };
  const parameters = { ...criterion.parameters, ...priorsFor(design) };
  return { design, assumptions, criterion: { ...criterion, method: 'latent', parameters } };
}

export class Workbench {
  /** The first load case's. */
  readonly design: DesignCase;
  readonly robust: boolean;
  /** The request's own. */
  readonly constraints: Constraints;
  /** The layouts of each baseline's rule, by its name. */
  readonly ruled: [name: string, layouts: Layout[]][];
  readonly seeds: Layout[];
  private readonly guide?: Scorer;

  constructor(readonly context: ScoringContext) {
    const { cases, request } = context;
    const designs = cases.map(({ design }) => design);
    const [design] = designs;
    const constraints = new Constraints(new Choices(designs, request), request);
    [this.design, this.constraints, this.robust] = [design, constraints, request.robust ?? false];
    this.ruled = Object.entries(BASELINES).map(([name, rule]) => [
      name,
      layoutsByRule(design, constraints, rule),
    ]);
    this.seeds = [
      ...this.ruled.flatMap(([, layouts]) => layouts),
      ...layoutsByRule(design, constraints, nearTheLoads),
    ];
    if (cases[0].criterion.method !== 'latent')
      this.guide = new Scorer((layouts) =>
        aimsOf({ ...context, cases: cases.map(withLatent) }, layouts.map(sensorsOf)),
      );
  }

  /** The spectra are of a smoother, and tell nothing of a filter. */
  get suitsSpectra(): boolean {
    const { method, window } = this.context.cases[0].criterion;
    return ['prior', 'nothing'].includes(METHODS[method].assumes) && window !== 0;
  }

  /** Whether the method knows what kind of load to expect, which keeps its error near that of the spectra. */
  get hasPrior(): boolean {
    return METHODS[this.context.cases[0].criterion.method].assumes === 'prior';
  }

  /** On the whole model, or on so many of its lowest modes. */
  readonly prediction = memo(
    Infinity,
    (modes?: number) =>
      new Scorer((layouts) => aimsOf(this.context, layouts.map(sensorsOf), modes)),
  );

  exactJudge(modes?: number): Judge {
    return new Judge(this.prediction(modes), this.robust, this.guide);
  }

  plan({ constraints, share, seeds }: Goal, effort: number): QuickPlan {
    const { floors } = this.context.cases[0].criterion;
    return {
      ...planFor(this.design, constraints, { robust: this.robust, floors }, share * effort),
      seeds,
    };
  }

  /** With a doubt in per cent. Where the candidates are too many, it has a shortlist of them. */
  readonly screening = memo(Infinity, (doubt: number) => {
    const { constraints, seeds, context } = this;
    const { candidates, seats } = constraints.choices;
    const shortlist = (): Layout =>
      this.plan({ constraints, share: 1, seeds }, screeningEffort(context.cases, doubt)).shortlist;
    const covered = fitsScreen(candidates, doubt)
      ? candidates
      : [...shortlist(), ...seats.flat(), ...seeds.flat()];
    const screening = new Screening(context.cases, covered, doubt);
    const window = shortWindowOf(context.cases);
    const sure =
      doubt > 0 && window !== undefined ? new Screening(context.cases, covered) : undefined;
    const scorer = new Scorer((layouts) => {
      const aims = screening.aims(layouts, window);
      context.onWork?.(layouts.length / screeningEffort(context.cases, doubt));
      if (!sure) return aims;
      const [short, whole] = [sure.aims(layouts, window), sure.aims(layouts)];
      return aims.map((aim, i) => Math.sqrt(aim ** 2 + Math.max(0, short[i] ** 2 - whole[i] ** 2)));
    });
    return { screening, scorer };
  });
}
