// Layouts from the usual rules, which choose points and say nothing of kinds.
import type { Sensor } from '../../scenario/schema';
import { compareSensors } from '../../scenario/sensors';
import { SENSOR_KINDS, type SensorKind } from '../../structure/quantities';
import { includesSite, type Site, siteOf } from '../../structure/site';
import type { Constraints } from './constraints';
import type { DesignCase } from './design-case';
import { effectivelyIndependent, evenlySpaced, type PointChoice } from './points';

export const BASELINES: Record<string, PointChoice> = {
  'Even spacing': evenlySpaced,
  'Effective independence': effectivelyIndependent,
};

/** Adds as many sensors of one kind as the request allows, at the rule's points. */
function filledWith(
  design: DesignCase,
  constraints: Constraints,
  choose: PointChoice,
  layout: Sensor[],
  kind: SensorKind,
): Sensor[] {
  const slotAt = (at: Site): Sensor[] =>
    constraints
      .slotsAt(at)
      .filter((slot) => slot.kind === kind)
      .slice(0, 1);
  const taken = layout.filter((sensor) => sensor.kind === kind).map(siteOf);
  const points = constraints.pointsFor(kind).filter((at) => !includesSite(taken, at));
  const withFirst = (count: number): Sensor[] => [
    ...layout,
    ...points.slice(0, count).flatMap(slotAt),
  ];
  let count = 0;
  while (count < points.length && constraints.canComplete(withFirst(count + 1))) count++;
  return count > 0 ? [...layout, ...choose(design, points, count, taken).flatMap(slotAt)] : layout;
}

/** A rule's layout for each allowed kind. Other kinds make up what the points or the budget do not allow. */
export function layoutsByRule(
  design: DesignCase,
  constraints: Constraints,
  choose: PointChoice,
): Sensor[][] {
  const kinds = SENSOR_KINDS.filter((kind) => constraints.slots.some((slot) => slot.kind === kind));
  return kinds.map((preferred) => {
    const seated = constraints.seats.reduce<Sensor[]>((layout, seat) => {
      const slot = seat.find(
        (one) => one.kind === preferred && constraints.canComplete([...layout, one]),
      );
      return [...layout, slot ?? seat[0]];
    }, []);
    return [preferred, ...kinds]
      .reduce((layout, kind) => filledWith(design, constraints, choose, layout, kind), seated)
      .toSorted(compareSensors);
  });
}
