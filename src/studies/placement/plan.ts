// Fits a quick search to the effort that the model allows.
import { range } from '../../linalg/vector';
import type { PlacementRequest } from '../../scenario/placement';
import type { Sensor } from '../../scenario/schema';
import { positionOf } from '../../structure/site';
import { MOTIONS, SENSOR_KINDS } from '../../structure/quantities';
import type { Constraints } from './constraints';
import type { DesignCase } from './design-case';
import { loadedPoints, spreadPoints } from './points';
import type { QuickPlan } from './quick';
import { effortFor } from './scoring';

const WIDEST_BEAM = 6;
/** Growth takes one pass over the shortlist for each sensor, and exchanges about two more. */
export const PASSES = 3;
const FEWEST_POINTS = 8;

/** In a building, a sensor may move by 1, 3, 9, … floors, to reach those between shortlisted ones. */
function movesWithin(gap: number): number[] {
  const lengths = range(Math.max(1, Math.ceil(Math.log(gap) / Math.log(3)))).map((i) => 3 ** i);
  return lengths.flatMap((length) => [-length, length]);
}

export function planFor(
  design: DesignCase,
  constraints: Constraints,
  request: PlacementRequest,
): Omit<QuickPlan, 'seeds'> {
  const { most, slots } = constraints;
  const effort = effortFor(design);
  const perSlot =
    most * (request.robust ? (most + 1) / 2 : 1) * (constraints.pricesMatter ? 1.5 : 1);
  const affordable = effort / (PASSES * perSlot);
  const points = constraints.pointsFor();
  const wanted = Math.max(
    FEWEST_POINTS,
    most,
    Math.floor((affordable * points.length) / slots.length),
  );
  const listed = new Set([
    ...spreadPoints(design, points, wanted),
    ...loadedPoints(design),
    ...spreadPoints(design, request.floors?.toSorted((a, b) => a - b) ?? [], FEWEST_POINTS),
    // The cheapest layout must stay within reach.
    ...SENSOR_KINDS.flatMap((kind) => {
      const open = constraints.pointsFor(kind);
      return open.length < points.length ? spreadPoints(design, open, most) : [];
    }),
  ]);
  const shortlist = slots.filter((slot) => listed.has(positionOf(slot)));
  const width = Math.max(1, Math.min(WIDEST_BEAM, Math.floor(affordable / shortlist.length)));
  const moves =
    design.structure.form === 'building' ? movesWithin(points.length / listed.size) : [];
  const tries = Math.max(MOTIONS.length * FEWEST_POINTS, 2 * affordable);
  const near = (sensor: Sensor): Sensor[] =>
    [0, ...moves].flatMap((move) =>
      constraints
        .slotsAt(positionOf(sensor) + move)
        .filter(({ kind }) => move === 0 || kind === sensor.kind),
    );
  return { shortlist, tries, near, width, thorough: width > 1, effort };
}
