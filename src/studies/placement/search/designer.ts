// Finds the best layout for one request, and for its neighbours on the curve, with the measure that it asks for.
import { fail } from '../../../errors';
import type { Layout } from '../layouts/candidates';
import type { Constraints } from '../layouts/constraints';
import { DoubtfulSearch } from '../doubt/search';
import { everyLayout } from '../layouts/exhaustive';
import { floorFor } from './floor';
import type { Measure } from '../measure';
import type { QuickPlan } from './quick';
import { effortFor } from '../prediction/scoring';
import { fitsScreen, screeningEffort } from '../spectra/screening';
import { searchExactly, searchQuickly } from './sure-search';
import type { Goal, Workbench } from './workbench';

/** The most layouts that are all tried, as multiples of a search's effort: unasked, and on request. */
const EXHAUSTIVE = {
  exact: { auto: 0.15, exhaustive: 10 },
  spectra: { auto: 0.5, exhaustive: 15 },
};
/** So many of the leading layouts show how the floor's measure compares with the exact one. */
const PROBES = 8;

export interface Design {
  layout: Layout;
  /** The best that was found of each smaller count. */
  smaller: Layout[];
  floor: number;
  /** Whether every layout was tried. */
  isExhaustive: boolean;
  evaluations: number;
  plan: QuickPlan;
  modes?: number;
}

export class Designer {
  private readonly doubtful?: DoubtfulSearch;

  /** Without `screens`, the exact prediction does all of a search on a trusted model. */
  constructor(
    private readonly bench: Workbench,
    private readonly measure: Measure,
    private readonly screens: boolean = true,
  ) {
    if (measure.doubt > 0) this.doubtful = new DoubtfulSearch(bench, measure.doubt, measure.runs);
  }

  /** About how many tuned runs a whole search takes. */
  get entrants(): number {
    return this.doubtful?.entrants ?? 0;
  }

  async bestOf(layouts: Layout[]): Promise<Layout> {
    return (
      this.doubtful?.bestOf(layouts) ?? (await this.bench.exactJudge().rank(layouts))[0].layout
    );
  }

  async design(goal: Goal): Promise<Design> {
    const { bench, doubtful } = this;
    const { constraints } = goal;
    const isWhole = (layout: Layout): boolean => constraints.isMetBy(layout);
    const usesSpectra = doubtful !== undefined || (this.screens && bench.suitsSpectra);
    let all = this.layoutsToExhaust(goal, usesSpectra);
    const inDoubt = await doubtful?.search(goal, all);
    const quick = inDoubt ?? (usesSpectra ? await searchQuickly(bench, goal, all) : null);
    if (!quick && usesSpectra) all = this.layoutsToExhaust(goal, false);
    const found = quick ?? (await searchExactly(bench, goal, all));

    const leading = found.judge.ranked(isWhole).map(({ layout }) => layout);
    const layout = inDoubt?.layout ?? leading[0];
    const probes = [
      layout,
      ...leading.slice(0, Math.ceil(goal.share * PROBES)),
      ...(goal.share < 1 ? [] : bench.ruled.flatMap(([, layouts]) => layouts)),
    ];
    return {
      ...found,
      layout,
      smaller: found.judge.best
        .map((one) => one.layout)
        .filter(({ length }) => length < layout.length),
      floor:
        all && (!doubtful || all.length === 1)
          ? Infinity
          : await floorFor(bench, constraints, probes),
      isExhaustive: all !== null,
    };
  }

  private layoutsToExhaust({ constraints, share }: Goal, usesSpectra: boolean): Layout[] | null {
    const { context, design } = this.bench;
    const search =
      share < 1 && context.request.search !== 'quick' ? 'auto' : (context.request.search ?? 'auto');
    if (search === 'quick') return null;
    const limit = Math.floor(
      share * this.limitOf(constraints, usesSpectra, search, effortFor(design)),
    );
    const layouts = everyLayout(constraints, limit);
    if (layouts || search === 'auto') return layouts;
    return fail(
      ['placement', 'search'],
      `more than ${limit} layouts meet the request, too many to try on this model.`,
      'Use "quick", or allow fewer kinds or points.',
    );
  }

  private limitOf(
    { choices }: Constraints,
    usesSpectra: boolean,
    search: 'auto' | 'exhaustive',
    effort: number,
  ): number {
    const [{ doubt }, exact] = [this.measure, EXHAUSTIVE.exact[search] * effort];
    if (!usesSpectra) return exact;
    const fromSpectra =
      EXHAUSTIVE.spectra[search] * screeningEffort(this.bench.context.cases, doubt);
    return fitsScreen(choices.candidates, doubt) ? Math.max(doubt > 0 ? 0 : exact, fromSpectra) : 0;
  }
}
