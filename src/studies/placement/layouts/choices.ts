// The candidates of a request, and the places that it says must have one.
import { fail, reject } from '../../../errors';
import { fieldRef, say } from '../../../messages';
import type { PlacementRequest } from '../../../scenario/placement';
import { siteLabel } from '../../../structure/labels';
import { faultOfOutput } from '../../../structure/readings';
import { sameSite, type Site, siteKey, unsigned } from '../../../structure/site';
import { type Candidate, candidatesFor } from './candidates';
import { type DesignCase, placesIn } from '../design-case';
import { keysAround } from './places';

export class Choices {
  /** Cheapest first. */
  readonly candidates: Candidate[];
  /** For each kept sensor and fixed place, the candidates of which a layout must hold one, cheapest first. */
  readonly seats: Candidate[][];
  /** The most that any case has. */
  readonly loads: number;
  private readonly byPlace = new Map<string, Candidate[]>();

  constructor(designs: DesignCase[], request: PlacementRequest) {
    this.candidates = candidatesFor(designs, request);
    this.loads = Math.max(...designs.map(({ model }) => model.loads.length));
    for (const candidate of this.candidates) {
      for (const key of new Set(candidate.sites.flatMap((site) => keysAround(unsigned(site))))) {
        if (!this.byPlace.get(key)?.push(candidate)) this.byPlace.set(key, [candidate]);
      }
    }
    const kept = this.candidates.flatMap((one) => (one.kept ? [[one]] : []));
    const fixed = this.fixedSeats(designs[0], request);
    this.seats = [...kept, ...fixed.filter(([first]) => !first.kept)];
  }

  at(site: Site): Candidate[] {
    return this.byPlace.get(siteKey(unsigned(site))) ?? [];
  }

  private fixedSeats(design: DesignCase, request: PlacementRequest): Candidate[][] {
    const [{ kinds, catalogue, candidates }, { structure }] = [request, design];
    const [fixed, forbidden] = (['fixed', 'forbidden'] as const).map((list) =>
      placesIn(design, request, list),
    );
    const holds = (outer: Site, inner: Site): boolean => keysAround(inner).includes(siteKey(outer));
    return fixed.flatMap((entry, i) => {
      const [field, { kind }] = [['placement', 'fixed', i], entry];
      const place =
        entry.at === undefined ? siteLabel(structure.geometry, entry) : `point ${entry.at}`;
      if (fixed.findIndex((other) => sameSite(other, entry) && other.kind === kind) < i) {
        fail(field, 'it repeats an earlier entry.', 'Remove it.');
      }
      const seat = this.at(entry).filter((one) => !kind || one.kind === kind);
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
      if (candidates && !kind)
        fail(
          field,
          `no candidate that can be used is at ${place}.`,
          'Add one, or give the entry a kind.',
        );
      if (catalogue) {
        fail(
          field,
          `the catalogue has no instrument that can read ${kind ?? 'anything'} at ${place}.`,
          'Add one, or remove the entry.',
        );
      }
      return fail(
        field,
        `${place} never moves under this load, so a percentage gives it no noise level.`,
        say`Remove the entry, or set ${fieldRef('noise', 'levels')}.`,
      );
    });
  }
}
