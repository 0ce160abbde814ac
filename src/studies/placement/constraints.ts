import { fail } from '../../errors';
import { countOf } from '../../estimators/conditions';
import { LIMITS } from '../../limits';
import { range } from '../../linalg/vector';
import type { PlacementRequest } from '../../scenario/placement';
import type { SensorKind } from '../../structure/quantities';
import { byPosition, distinctSites, type Site } from '../../structure/site';
import { type Candidate, costOf, type Layout, overlaps } from './candidates';
import type { Choices } from './choices';

/** Where neither a count nor a budget is given. */
const DEFAULT_COUNT = 4;
/** Prices such as 0.1 do not add up exactly. */
const ROUNDING = 1e-12;

export type Allowance = Pick<PlacementRequest, 'count' | 'budget' | 'robust'>;

/** Which layouts a count and a budget allow. Making one refuses those that no layout meets. */
export class Constraints {
  /** Left out where the budget alone decides. */
  readonly count?: number;
  readonly budget?: number;
  /** The most instruments that a layout can have. */
  readonly most: number;

  constructor(
    readonly choices: Choices,
    { count, budget, robust }: Allowance,
  ) {
    const { seats, candidates, loads } = choices;
    const longest = this.cheapestCompletion([], LIMITS.sensors);
    const usual = candidates[0].kept
      ? seats.length + 1
      : Math.max(DEFAULT_COUNT, seats.length, loads + 1);
    this.budget = budget;
    this.count = count ?? (budget === undefined ? Math.min(usual, longest.length) : undefined);
    this.requireFeasible(longest.length);
    this.most =
      this.count ??
      range(longest.length).filter((i) => this.affords(longest.slice(0, i + 1))).length;
    if (robust && this.most < 2) {
      fail(
        ['placement', 'robust'],
        'a single sensor cannot survive a loss.',
        'Raise the count or the budget.',
      );
    }
  }

  /** Whether a cheap sensor now can leave room for more later. */
  get pricesMatter(): boolean {
    const prices = this.choices.candidates.flatMap(({ price, kept }) => (kept ? [] : price));
    return this.budget !== undefined && prices[0] < prices[prices.length - 1];
  }

  affords(layout: Layout): boolean {
    return this.budget === undefined || costOf(layout) <= this.budget * (1 + ROUNDING);
  }

  pointsFor(kind?: SensorKind): Site[] {
    const open = this.choices.candidates.filter((one) => !kind || one.kind === kind);
    return distinctSites(open.flatMap(({ sites }) => sites)).sort(byPosition);
  }

  emptySeats(layout: Layout): Candidate[][] {
    return this.choices.seats.filter((seat) => !seat.some((one) => layout.includes(one)));
  }

  /** Whether the layout meets the request, or can by adding sensors. */
  canComplete(layout: Layout): boolean {
    if (this.budget === undefined && this.choices.seats.length === 0)
      return layout.length <= this.most;
    const whole = this.cheapestCompletion(layout, this.count ?? 0);
    return whole.length <= this.most && this.emptySeats(whole).length === 0 && this.affords(whole);
  }

  isMetBy(layout: Layout): boolean {
    return (
      layout.length >= (this.count ?? 1) &&
      this.emptySeats(layout).length === 0 &&
      this.canComplete(layout)
    );
  }

  cheapestCompletion(layout: Layout, count: number): Layout {
    const whole = [...layout];
    for (const seat of this.choices.seats) {
      if (seat.some((one) => whole.includes(one))) continue;
      const free = seat.find((one) => one.kept ?? !overlaps(whole, one));
      if (free) whole.push(free);
    }
    for (const candidate of this.choices.candidates) {
      if (whole.length >= count) break;
      if (!overlaps(whole, candidate)) whole.push(candidate);
    }
    return whole;
  }

  private requireFeasible(room: number): void {
    const { count, choices } = this;
    const seated = this.cheapestCompletion([], 0).length;
    if (count !== undefined && count < seated) {
      fail(
        ['placement', 'count'],
        `it is ${count}, but ${seated} sensors are ${choices.candidates[0].kept ? 'kept or fixed' : 'fixed'}.`,
        'Raise it, or fix fewer.',
      );
    }
    if (count !== undefined && count > room) {
      fail(
        ['placement', 'count'],
        `it is ${count}, but there is room for ${countOf(room, 'sensor')}.`,
        'Lower it, or allow more kinds or points.',
      );
    }
    const kept = choices.candidates.filter((one) => one.kept).length;
    const cheapest = this.cheapestCompletion([], count ?? kept + 1);
    if (this.affords(cheapest)) return;
    const [cost, buysNothing] = [
      +costOf(cheapest).toPrecision(10),
      count === undefined && seated === kept,
    ];
    fail(
      ['placement', 'budget'],
      buysNothing
        ? `it is ${this.budget}, which buys nothing: the cheapest sensor costs ${cost}.`
        : `it is ${this.budget}, but the cheapest layout that meets the request costs ${cost}.`,
      buysNothing ? 'Raise it.' : 'Raise it, or ask for fewer sensors.',
    );
  }
}
