import { fail, reject } from '../../errors';
import { countOf } from '../../estimators/conditions';
import { LIMITS } from '../../limits';
import { range, sum } from '../../linalg/vector';
import { fieldRef, say } from '../../messages';
import type { PlacementRequest } from '../../scenario/placement';
import type { Sensor } from '../../scenario/schema';
import { compareSensors, hasSlot } from '../../scenario/sensors';
import { siteLabel } from '../../structure/labels';
import type { SensorKind } from '../../structure/quantities';
import { faultOfOutput } from '../../structure/readings';
import {
  byPosition,
  distinctSites,
  sameSite,
  type Site,
  siteKey,
  siteOf,
} from '../../structure/site';
import { type DesignCase, placesIn } from './design-case';
import { allowedSlots, keysAround } from './slots';

/** Where neither a count nor a budget is given. */
const DEFAULT_COUNT = 4;
/** Prices such as 0.1 do not add up exactly. */
const ROUNDING = 1e-12;

export function costOf({ prices }: PlacementRequest, sensors: readonly Sensor[]): number {
  return sum(sensors.toSorted(compareSensors).map(({ kind }) => prices?.[kind] ?? 1));
}

/** Which layouts a request allows. Making one refuses a request that no layout meets. */
export class Constraints {
  /** Cheapest first. */
  readonly slots: Sensor[];
  /** For each fixed position, the slots of which a layout must hold one, cheapest first. */
  readonly seats: Sensor[][];
  /** Left out where the budget alone decides. */
  readonly count?: number;
  /** The most sensors that a layout can have. */
  readonly most: number;
  private readonly slotsByPoint = new Map<string, Sensor[]>();

  constructor(
    design: DesignCase,
    private readonly request: PlacementRequest,
  ) {
    const { count, budget, robust } = request;
    this.slots = allowedSlots(design, request).sort((a, b) => this.cost([a]) - this.cost([b]));
    if (this.slots.length === 0)
      fail(['placement', 'forbidden'], 'it leaves no place for a sensor.', 'Free one.');
    for (const slot of this.slots) {
      for (const key of keysAround(siteOf(slot)))
        this.slotsByPoint.set(key, [...(this.slotsByPoint.get(key) ?? []), slot]);
    }
    this.seats = this.seatsFor(design);
    const usual = Math.max(DEFAULT_COUNT, this.seats.length, design.model.loads.length + 1);
    this.count = count ?? (budget === undefined ? Math.min(usual, this.slots.length) : undefined);
    this.requireFeasible();
    const longest = this.cheapestCompletion([], Math.min(LIMITS.sensors, this.slots.length));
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
    const [cheapest, dearest] = [this.slots.slice(0, 1), this.slots.slice(-1)];
    return this.request.budget !== undefined && this.cost(cheapest) < this.cost(dearest);
  }

  cost(layout: readonly Sensor[]): number {
    return costOf(this.request, layout);
  }

  affords(layout: readonly Sensor[]): boolean {
    return this.cost(layout) <= (this.request.budget ?? Infinity) * (1 + ROUNDING);
  }

  slotsAt(site: Site): Sensor[] {
    return this.slotsByPoint.get(siteKey(site)) ?? [];
  }

  pointsFor(kind?: SensorKind): Site[] {
    const slots = this.slots.filter((slot) => !kind || slot.kind === kind);
    return distinctSites(slots.map(siteOf)).sort(byPosition);
  }

  emptySeats(layout: readonly Sensor[]): Sensor[][] {
    return this.seats.filter((seat) => !seat.some((slot) => hasSlot(layout, slot)));
  }

  /** Whether the layout meets the request, or can by adding sensors. */
  canComplete(layout: readonly Sensor[]): boolean {
    const whole = this.cheapestCompletion(layout, this.count ?? 0);
    return whole.length <= this.most && this.affords(whole);
  }

  private cheapestCompletion(layout: readonly Sensor[], count: number): Sensor[] {
    const whole = [...layout, ...this.emptySeats(layout).map(([cheapest]) => cheapest)];
    for (const slot of this.slots) {
      if (whole.length >= count) break;
      if (!hasSlot(whole, slot)) whole.push(slot);
    }
    return whole;
  }

  private seatsFor(design: DesignCase): Sensor[][] {
    const [{ kinds }, { structure }] = [this.request, design];
    const [fixed, forbidden] = (['fixed', 'forbidden'] as const).map((list) =>
      placesIn(design, this.request, list),
    );
    const holds = (outer: Site, inner: Site): boolean => keysAround(inner).includes(siteKey(outer));
    return fixed.flatMap((entry, i) => {
      const [field, { kind }] = [['placement', 'fixed', i], entry];
      const place =
        entry.at === undefined ? siteLabel(structure.geometry, entry) : `point ${entry.at}`;
      if (fixed.findIndex((other) => sameSite(other, entry) && other.kind === kind) < i) {
        fail(field, 'it repeats an earlier entry.', 'Remove it.');
      }
      const seat = this.slotsAt(entry).filter((slot) => !kind || slot.kind === kind);
      // A narrower entry also meets one that leaves the kind or the direction open.
      const isMet = fixed.some(
        (other) => other !== entry && holds(entry, other) && (!kind || other.kind === kind),
      );
      if (seat.length > 0) return isMet ? [] : [seat];
      if (kind && kinds && !kinds.includes(kind))
        fail(field, `${kind} is not among the kinds.`, 'Allow it, or remove the entry.');
      reject(field, kind && faultOfOutput(structure, { ...entry, kind }));
      if (forbidden.some((other) => holds(other, entry) || holds(entry, other)))
        fail(field, `${place} is forbidden too.`, 'Remove one of the two entries.');
      return fail(
        field,
        `${place} never moves under this load, so a percentage gives it no noise level.`,
        say`Remove the entry, or set ${fieldRef('noise', 'levels')}.`,
      );
    });
  }

  private requireFeasible(): void {
    const { count, seats, slots } = this;
    if (count !== undefined && count < seats.length) {
      fail(
        ['placement', 'count'],
        `it is ${count}, but ${seats.length} sensors are fixed.`,
        'Raise it, or fix fewer.',
      );
    }
    if (count !== undefined && count > slots.length) {
      fail(
        ['placement', 'count'],
        `it is ${count}, but there is room for ${countOf(slots.length, 'sensor')}.`,
        'Lower it, or allow more kinds or points.',
      );
    }
    const cheapest = this.cheapestCompletion([], count ?? 1);
    if (this.affords(cheapest)) return;
    fail(
      ['placement', 'budget'],
      `it is ${this.request.budget}, but the cheapest layout that meets the request costs ${+this.cost(cheapest).toPrecision(10)}.`,
      'Raise it, or ask for fewer sensors.',
    );
  }
}
