// Greedy growth, a few layouts abreast, and exchanges of one sensor at a time.
import { Refusal } from '../../../errors';
import { groupedBy } from '../../../linalg/vector';
import {
  type Candidate,
  costOf,
  inSensorOrder,
  type Layout,
  overlaps,
} from '../layouts/candidates';
import type { Constraints } from '../layouts/constraints';
import { afterEachLoss, byMerit, type Judge, type Judged } from './judge';

export interface QuickPlan {
  /** The slots that are tried everywhere. */
  shortlist: Candidate[];
  /** How many of them growth can afford to try at each count. */
  tries: number;
  /** Further slots to which a sensor may move. */
  near: (candidate: Candidate) => Candidate[];
  /** How many layouts are grown abreast. */
  width: number;
  /** Whether every count gets exchanges, or the last alone. */
  thorough: boolean;
  /** After this many layouts have been scored, sensors move only to slots near them. */
  effort: number;
  /** Whole layouts that the answer must be no worse than. */
  seeds: Layout[];
}

/** Multiples of the effort at which exchanges, and then pruning, are given up. */
const OVERRUN = { exchange: 1.5, prune: 2 };

/** At most `size` of the items, evenly through the list. Each turn takes others. */
function sampleOf<Item>(items: Item[], size: number, turn: number): Item[] {
  const stride = Math.ceil(items.length / size);
  return items.filter((_, i) => (i + turn) % stride === 0);
}

export class QuickSearch {
  constructor(
    private readonly judge: Judge,
    private readonly constraints: Constraints,
    private readonly plan: QuickPlan,
  ) {}

  /** The judge keeps what is found. `onGrown` hears of the best layout of each count in turn. */
  async run(onGrown: (layout: Layout) => void): Promise<void> {
    const { judge, constraints, plan } = this;
    let beam = await this.seated();
    for (;;) {
      const count = beam[0].length;
      if (count > 0) onGrown(beam[0]);
      let ranked = await judge.rank(
        beam.flatMap((layout) => sampleOf(this.extensions(layout), plan.tries, count)),
      );
      if (ranked.length === 0) break;
      if (plan.thorough) ranked = [await this.exchange(ranked[0]), ...ranked];
      beam = this.survivors(ranked);
    }

    const seeds = await judge.rank(plan.seeds);
    const finished = judge.best.filter(({ layout }) => layout.length >= (constraints.count ?? 0));
    const [leader] = finished.sort(byMerit);
    const others = plan.thorough
      ? [...finished.slice(1, 3), ...seeds, ...(await judge.rank(beam))]
      : [];
    // Only a search with no seeds can come to this.
    if (!leader) throw new Refusal('The slots that were tried make no whole layout.');
    for (const start of [leader, ...others]) await this.exchange(start);
    await this.prune();
  }

  /** The fixed sensors, in the likeliest kinds where their kind is open. */
  private async seated(): Promise<Layout[]> {
    const { judge, constraints } = this;
    const open = constraints.choices.seats.filter((seat) => seat.length > 1);
    let beam = [constraints.cheapestCompletion([], 0)];
    if (beam[0].length > 0) await judge.rank(beam);
    for (const seat of open) {
      const varied = beam.flatMap((layout) => {
        const others = layout.filter((sensor) => !seat.includes(sensor));
        return this.extensions(others, seat);
      });
      beam = this.survivors(await judge.rank([...beam, ...varied]));
    }
    return beam;
  }

  /** The layout with each of the slots that leaves it able to meet the request. */
  extensions(layout: Layout, slots: Candidate[] = this.plan.shortlist): Layout[] {
    const { constraints } = this;
    return slots
      .filter((slot) => !overlaps(layout, slot))
      .map((slot) => [...layout, slot])
      .filter(
        (grown) => constraints.emptySeats(grown).length === 0 && constraints.canComplete(grown),
      );
  }

  /** For each sensor and each kind that it may become, the best move that is still `fresh`. Best first. */
  async moves(layout: Layout, fresh: (name: string) => boolean): Promise<Layout[]> {
    const moves: Judged[] = [];
    for (const sensor of layout.filter(({ kept }) => !kept)) {
      const slots = [...this.plan.shortlist, ...this.plan.near(sensor)];
      const others = layout.filter((other) => other !== sensor);
      for (const ofKind of groupedBy(slots, ({ kind }) => kind).values()) {
        const moved = await this.judge.rank(this.extensions(others, ofKind));
        moves.push(...moved.filter(({ name }) => fresh(name)).slice(0, 1));
      }
    }
    return moves.sort(byMerit).map((one) => one.layout);
  }

  /** The best, and under a budget the best value too: error falls about as 1 / √spending. */
  private survivors(ranked: Judged[]): Layout[] {
    const { constraints, plan } = this;
    const value = ({ worstAfterLoss, aim, promise, layout }: Judged): number =>
      (worstAfterLoss ?? aim ?? promise ?? Number.MAX_VALUE) * Math.sqrt(costOf(layout));
    const thrifty = constraints.pricesMatter ? ranked.toSorted((a, b) => value(a) - value(b)) : [];
    const kept = [...ranked.slice(0, plan.width), ...thrifty.slice(0, plan.width)];
    return [...new Map(kept.map(({ name, layout }) => [name, layout])).values()];
  }

  /** Moves each sensor in turn to its best slot, and spends what that frees, until none gains. */
  private async exchange(start: Judged): Promise<Judged> {
    const { judge, constraints, plan } = this;
    let current = start;
    const tryAll = async (layouts: Layout[]): Promise<void> => {
      [current] = await judge.rank([current.layout, ...layouts]);
    };
    for (let before; before !== current.name;) {
      before = current.name;
      for (const sensor of current.layout.toSorted(inSensorOrder)) {
        if (judge.evaluations > OVERRUN.exchange * plan.effort) return current;
        if (sensor.kept || !current.layout.includes(sensor)) continue;
        const slots = judge.evaluations < plan.effort ? plan.shortlist : [];
        const others = current.layout.filter((other) => other !== sensor);
        await tryAll(this.extensions(others, [...slots, ...plan.near(sensor)]));
      }
      if (constraints.count === undefined && !plan.thorough)
        await tryAll(this.extensions(current.layout));
    }
    return current;
  }

  /** A good layout less one sensor may beat the best that growth found. */
  private async prune(): Promise<void> {
    const { judge, constraints, plan } = this;
    for (let count = constraints.most; count > 1; count--) {
      if (judge.evaluations > OVERRUN.prune * plan.effort) return;
      const smaller = afterEachLoss(judge.bestOf(count)?.layout ?? []);
      await judge.rank(smaller.filter((layout) => constraints.emptySeats(layout).length === 0));
    }
  }
}

/** Has a dearer judge try the leader's moves, `step` at a time, until it has ranked `most` more layouts. */
export async function polish(
  judge: Judge,
  search: QuickSearch,
  constraints: Constraints,
  most: number,
  step: number,
): Promise<void> {
  const leader = (): Judged => judge.ranked((layout) => constraints.isMetBy(layout))[0];
  for (let left = Math.floor(most); left > 0;) {
    const { name, layout } = leader();
    const moves = await search.moves(layout, (other) => !judge.has(other));
    if (moves.length === 0) return;
    while (moves.length > 0 && left > 0 && leader().name === name) {
      const some = moves.splice(0, Math.min(step, left));
      left -= some.length;
      await judge.rank(some);
    }
  }
}
