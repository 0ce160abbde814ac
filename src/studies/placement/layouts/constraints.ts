import { fail } from '../../../errors';
import { countOf } from '../../../estimators/conditions';
import { LIMITS } from '../../../limits';
import type { PlacementRequest } from '../../../scenario/placement';
import type { SensorKind } from '../../../structure/quantities';
import { byPosition, distinctSites, type Site } from '../../../structure/site';
import { type Candidate, costOf, type Layout } from './candidates';
import type { Choices } from './choices';
import { filled, ordersOf, seated } from './completion';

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
  private readonly seatOrders: Candidate[][][];
  /** How many the candidates have between them. */
  private readonly slots: number;

  constructor(
    readonly choices: Choices,
    { count, budget, robust }: Allowance,
  ) {
    const { seats, candidates, loads } = choices;
    this.seatOrders = ordersOf(seats);
    this.slots = new Set(candidates.flatMap(({ slots }) => slots)).size;
    const longest = this.cheapestCompletion([], LIMITS.sensors);
    const usual = candidates[0].kept
      ? seats.length + 1
      : Math.max(DEFAULT_COUNT, seats.length, loads + 1);
    this.budget = budget;
    this.count = count ?? (budget === undefined ? Math.min(usual, longest.length) : undefined);
    this.requireFeasible(longest.length);
    this.most = this.count ?? this.mostAfforded(longest.length);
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
    const seatings = this.seatOrders.map((seats) => seated(layout, seats));
    return this.filled(seatings.length > 1 ? this.bestOf(seatings, count) : seatings[0], count);
  }

  private filled(layout: Layout, count: number): Layout {
    return filled(layout, count, this.choices.candidates, this.slots);
  }

  /** Of the ways to meet the fixed places, the cheapest that comes nearest to the count. */
  private bestOf(seatings: Layout[], count: number): Layout {
    const wanted = Math.max(count, this.count ?? 0);
    const ranked = seatings.map((layout) => {
      const whole = this.filled(layout, wanted);
      const excess = Math.max(0, whole.length - Math.max(wanted, this.count ?? Infinity));
      const miss = excess + Math.max(0, wanted - whole.length);
      return { layout, empty: this.emptySeats(layout).length, miss, cost: costOf(whole) };
    });
    return ranked.sort((a, b) => a.empty - b.empty || a.miss - b.miss || a.cost - b.cost)[0].layout;
  }

  private mostAfforded(room: number): number {
    let [most, beyond] = [1, room + 1];
    while (beyond - most > 1) {
      const middle = Math.floor((most + beyond) / 2);
      if (this.affords(this.cheapestCompletion([], middle))) most = middle;
      else beyond = middle;
    }
    return most;
  }

  private requireFeasible(room: number): void {
    const { count, choices } = this;
    const least = this.cheapestCompletion([], 0);
    if (this.emptySeats(least).length > 0) {
      fail(
        ['placement', 'fixed'],
        'the instruments that would read these places overlap, and no slot takes two.',
        'Fix fewer, or add an instrument of one direction.',
      );
    }
    if (count !== undefined && count < least.length) {
      fail(
        ['placement', 'count'],
        `it is ${count}, but ${least.length} sensors are ${choices.candidates[0].kept ? 'kept or fixed' : 'fixed'}.`,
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
      count === undefined && least.length === kept,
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
