import type { Layout } from '../layouts/candidates';

/** Null where the method refuses the layout. */
export type Aim = number | null;

export interface Judged {
  name: string;
  layout: Layout;
  aim: Aim;
  /** Only where the search is robust. */
  worstAfterLoss: Aim;
  /** For a layout that the method refuses, the aim of `latent`, which shows the way to better ones. */
  promise: Aim;
}

/** Best first. Of equals the smaller comes first, and then the cheaper. */
export function byMerit(a: Judged, b: Judged): number {
  if (a.worstAfterLoss !== b.worstAfterLoss)
    return (a.worstAfterLoss ?? Infinity) - (b.worstAfterLoss ?? Infinity);
  if (a.aim !== b.aim) return (a.aim ?? Infinity) - (b.aim ?? Infinity);
  if (a.promise !== b.promise) return (a.promise ?? Infinity) - (b.promise ?? Infinity);
  return a.layout.length - b.layout.length || byIds(a.layout, b.layout);
}

function byIds(a: Layout, b: Layout): number {
  const [first, second] = [a, b].map(idsOf);
  const differs = first.findIndex((id, i) => id !== second[i]);
  return differs < 0 ? 0 : first[differs] - second[differs];
}

function idsOf(layout: Layout): number[] {
  const ids: number[] = [];
  for (const { id } of layout) {
    let i = ids.length;
    for (; i > 0 && ids[i - 1] > id; i--) ids[i] = ids[i - 1];
    ids[i] = id;
  }
  return ids;
}

export const nameOf = (layout: Layout): string => idsOf(layout).join();

export const afterEachLoss = (layout: Layout): Layout[] =>
  layout.map((_, i) => layout.toSpliced(i, 1));

/** Of each layout, given the aims of all their `afterEachLoss` in one list. A refusal counts as infinite. */
export function worstOfEach(layouts: Layout[], aims: Aim[]): number[] {
  let next = 0;
  return layouts.map(({ length }) =>
    Math.max(...aims.slice(next, (next += length)).map((aim) => aim ?? Infinity)),
  );
}

/** One measure of layouts, which scores none twice. */
export class Scorer {
  private readonly known = new Map<string, Aim>();

  constructor(readonly score: (layouts: Layout[]) => Aim[] | Promise<Aim[]>) {}

  get evaluations(): number {
    return this.known.size;
  }

  async aims(layouts: Layout[], names: string[] = layouts.map(nameOf)): Promise<Aim[]> {
    const fresh = new Map<string, Layout>();
    names.forEach((name, i) => this.known.has(name) || fresh.set(name, layouts[i]));
    const aims = fresh.size > 0 ? await this.score([...fresh.values()]) : [];
    [...fresh.keys()].forEach((name, i) => this.known.set(name, aims[i]));
    return names.map((name) => this.known.get(name) ?? null);
  }
}

/** Ranks layouts by one measure, and remembers them, with the best of each count. */
export class Judge {
  private readonly judged = new Map<string, Judged>();
  private readonly leaders = new Map<number, Judged>();
  private readonly scoredBefore: number;

  /** `guide` scores the layouts that the measure refuses. */
  constructor(
    private readonly scorer: Scorer,
    readonly robust: boolean,
    private readonly guide?: Scorer,
  ) {
    this.scoredBefore = scorer.evaluations + (guide?.evaluations ?? 0);
  }

  get evaluations(): number {
    return this.scorer.evaluations + (this.guide?.evaluations ?? 0) - this.scoredBefore;
  }

  /** In order of count. */
  get best(): Judged[] {
    return [...this.leaders.values()].sort((a, b) => a.layout.length - b.layout.length);
  }

  bestOf(count: number): Judged | undefined {
    return this.leaders.get(count);
  }

  has(name: string): boolean {
    return this.judged.has(name);
  }

  /** Those that it has ranked and that pass the test, best first. */
  ranked(passes: (layout: Layout) => boolean): Judged[] {
    return [...this.judged.values()].filter(({ layout }) => passes(layout)).sort(byMerit);
  }

  /** What the search makes least. */
  meritOf({ aim, worstAfterLoss }: Judged): Aim {
    return this.robust ? worstAfterLoss : aim;
  }

  /** Every layout must hold the fixed sensors and be within the budget. Returns them best first. */
  async rank(layouts: Layout[]): Promise<Judged[]> {
    const named = new Map(layouts.map((layout) => [nameOf(layout), layout]));
    const [names, distinct] = [[...named.keys()], [...named.values()]];
    const aims = await this.scorer.aims(distinct, names);
    const worst = this.robust ? await this.worstAfterLoss(distinct) : [];
    const promises = aims.every((aim) => aim === null) ? await this.guide?.aims(distinct) : [];
    const ranked = distinct
      .map((layout, i) => ({
        name: names[i],
        layout,
        aim: aims[i],
        worstAfterLoss: aims[i] === null ? null : (worst[i] ?? null),
        promise: promises?.[i] ?? null,
      }))
      .sort(byMerit);
    for (const judged of ranked) {
      this.judged.set(judged.name, judged);
      const leader = this.leaders.get(judged.layout.length);
      if (!leader || byMerit(judged, leader) < 0) this.leaders.set(judged.layout.length, judged);
    }
    return ranked;
  }

  async worstAfterLoss(layouts: Layout[]): Promise<Aim[]> {
    const aims = await this.scorer.aims(layouts.flatMap(afterEachLoss));
    return worstOfEach(layouts, aims).map((worst) => (Number.isFinite(worst) ? worst : null));
  }
}
