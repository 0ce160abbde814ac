import type { Sensor } from '../../scenario/schema';
import { compareSensors, layoutKey } from '../../scenario/sensors';
import { priorsFor } from './assumptions';
import type { Criterion } from './predict';
import { type Aim, aimsOf, type ScoringContext } from './scoring';

export interface Judged {
  name: string;
  sensors: Sensor[];
  aim: Aim;
  /** Only where the search is robust. */
  worstAfterLoss: Aim;
  /** For a layout that the method refuses, the aim of `latent`, which shows the way to better ones. */
  promise: Aim;
}

const MERITS = ['worstAfterLoss', 'aim', 'promise'] as const;

/** Best first. Of equals the smaller comes first, and the name settles the rest. */
export function byMerit(a: Judged, b: Judged): number {
  const merit = MERITS.find((one) => a[one] !== b[one]);
  if (merit) return (a[merit] ?? Infinity) - (b[merit] ?? Infinity);
  return a.sensors.length - b.sensors.length || Number(a.name > b.name) - Number(a.name < b.name);
}

export const afterEachLoss = (layout: Sensor[]): Sensor[][] =>
  layout.map((_, i) => layout.toSpliced(i, 1));

/** Ranks layouts, scores none twice, and remembers the best of each count. */
export class Judge {
  private readonly aims = new Map<string, Aim>();
  private readonly promises = new Map<string, Aim>();
  private readonly leaders = new Map<number, Judged>();

  constructor(
    private readonly context: ScoringContext,
    private readonly criterion: Criterion,
    private readonly robust: boolean,
  ) {}

  /** A judge of the same things, on the lowest modes alone. */
  onModes(modes: number): Judge {
    return new Judge({ ...this.context, modes }, this.criterion, this.robust);
  }

  get evaluations(): number {
    return this.aims.size + this.promises.size;
  }

  /** In order of count. */
  get best(): Judged[] {
    return [...this.leaders.values()].sort((a, b) => a.sensors.length - b.sensors.length);
  }

  bestOf(count: number): Judged | undefined {
    return this.leaders.get(count);
  }

  /** Every layout must hold the fixed sensors and be within the budget. Returns them best first. */
  async rank(layouts: Sensor[][]): Promise<Judged[]> {
    const named = new Map(
      layouts.map((layout) => [layoutKey(layout), layout.toSorted(compareSensors)]),
    );
    const distinct = [...named.values()];
    const aims = await this.score(this.aims, this.criterion, distinct);
    const worst = this.robust ? await this.worstAfterLoss(distinct) : [];
    const promises = aims.every((aim) => aim === null) ? await this.promisesOf(distinct) : [];
    const ranked = [...named]
      .map(([name, sensors], i) => ({
        name,
        sensors,
        aim: aims[i],
        worstAfterLoss: aims[i] === null ? null : (worst[i] ?? null),
        promise: promises[i] ?? null,
      }))
      .sort(byMerit);
    for (const judged of ranked) {
      const leader = this.leaders.get(judged.sensors.length);
      if (!leader || byMerit(judged, leader) < 0) this.leaders.set(judged.sensors.length, judged);
    }
    return ranked;
  }

  async worstAfterLoss(layouts: Sensor[][]): Promise<Aim[]> {
    const aims = await this.score(this.aims, this.criterion, layouts.flatMap(afterEachLoss));
    let next = 0;
    return layouts.map(({ length }) => {
      const worst = Math.max(...aims.slice(next, (next += length)).map((aim) => aim ?? Infinity));
      return Number.isFinite(worst) ? worst : null;
    });
  }

  private async promisesOf(layouts: Sensor[][]): Promise<Aim[]> {
    const { criterion, context } = this;
    if (criterion.method === 'latent' || layouts.length === 0) return [];
    const parameters = { ...criterion.parameters, ...priorsFor(context.design) };
    return this.score(this.promises, { ...criterion, method: 'latent', parameters }, layouts);
  }

  private async score(
    known: Map<string, Aim>,
    criterion: Criterion,
    layouts: Sensor[][],
  ): Promise<Aim[]> {
    const names = layouts.map(layoutKey);
    const fresh = new Map(
      names.flatMap((name, i) => (known.has(name) ? [] : [[name, layouts[i]]])),
    );
    const aims = await aimsOf(this.context, criterion, [...fresh.values()]);
    [...fresh.keys()].forEach((name, i) => known.set(name, aims[i]));
    return names.map((name) => known.get(name) ?? null);
  }
}
