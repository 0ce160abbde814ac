// Fits a quick search to the effort that the model allows.
import { range } from '../../../linalg/vector';
import type { PlacementRequest } from '../../../scenario/placement';
import { siteAt } from '../../../structure/geometry';
import { MOTIONS, SENSOR_KINDS } from '../../../structure/quantities';
import { byPosition, distinctSites, movedTo, positionOf } from '../../../structure/site';
import type { Candidate } from '../layouts/candidates';
import type { Constraints } from '../layouts/constraints';
import type { DesignCase } from '../design-case';
import { loadedPoints, spreadPoints } from '../points';
import type { QuickPlan } from './quick';

const WIDEST_BEAM = 6;
/** Growth takes one pass over the shortlist for each sensor, and exchanges about two more. */
const PASSES = 3;
const FEWEST_POINTS = 8;

/** Where the nodes are counted along a line, a sensor may move to those between shortlisted ones. */
export const movesBetween = ({ structure: { geometry } }: DesignCase): boolean =>
  geometry.line !== undefined && !geometry.scale.continuous;

/** By 1, 3, 9, … nodes. */
function movesWithin(gap: number): number[] {
  const lengths = range(Math.max(1, Math.ceil(Math.log(gap) / Math.log(3)))).map((i) => 3 ** i);
  return lengths.flatMap((length) => [-length, length]);
}

export function planFor(
  design: DesignCase,
  constraints: Constraints,
  { robust, floors: counted = [] }: Pick<PlacementRequest, 'robust' | 'floors'>,
  effort: number,
): Omit<QuickPlan, 'seeds'> {
  const { most, choices } = constraints;
  const slots = choices.candidates;
  const perSlot = most * (robust ? (most + 1) / 2 : 1) * (constraints.pricesMatter ? 1.5 : 1);
  const affordable = effort / (PASSES * perSlot);
  const points = constraints.pointsFor();
  const wanted = Math.max(
    FEWEST_POINTS,
    most,
    Math.floor((affordable * points.length) / slots.length),
  );
  const floors = counted.map((at) => siteAt(design.structure.geometry, at)).sort(byPosition);
  const chosen = distinctSites([
    ...spreadPoints(design, points, wanted),
    ...loadedPoints(design),
    ...spreadPoints(design, floors, FEWEST_POINTS),
    // The cheapest layout must stay within reach.
    ...SENSOR_KINDS.flatMap((kind) => {
      const open = constraints.pointsFor(kind);
      return open.length < points.length ? spreadPoints(design, open, most) : [];
    }),
  ]);
  const atChosen = new Set(chosen.flatMap((site) => choices.at(site)));
  const shortlist = slots.filter((slot) => atChosen.has(slot));
  const width = Math.max(1, Math.min(WIDEST_BEAM, Math.floor(affordable / shortlist.length)));
  const moves = movesBetween(design) ? movesWithin(points.length / chosen.length) : [];
  const tries = Math.max(MOTIONS.length * FEWEST_POINTS, 2 * affordable);
  const near = ({ kind, sites: [site] }: Candidate): Candidate[] => [
    ...choices.at(site),
    ...moves
      .flatMap((move) => choices.at(movedTo(site, positionOf(site) + move)))
      .filter((other) => other.kind === kind),
  ];
  return { shortlist, tries, near, width, thorough: width > 1, effort };
}
