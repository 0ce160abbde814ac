// The layouts that a search offers, and the one of them that the stage shows.
import { useEffect, useMemo } from 'react';
import { countOf } from '../../estimators/conditions';
import type { Sensor } from '../../scenario/schema';
import type { Baseline, CurvePoint, Placement, PlacementSoFar } from '../../studies/placement';
import { costText } from '../../studies/present/placement/reading';
import { setView, useStudy } from '../state/study';
import { showPreview } from './preview';

export interface Offer {
  /** What the view holds of it. It outlasts a change of the request, so the stage follows that. */
  id: string;
  label: string;
  sensors: Sensor[];
}

export function bestOffer(found: PlacementSoFar): Offer {
  if (!('schedule' in found)) return { id: 'best', label: 'The best so far', ...found };
  const sensors = found.schedule.flatMap((one) => one.sensors);
  return { id: 'best', label: 'The best layout found', sensors };
}

export const ruleOffer = ({ name, sensors }: Baseline): Offer => ({
  id: name.toLowerCase(),
  label: name,
  sensors,
});

export function curveOffer(found: Placement, point: CurvePoint): Offer {
  const { count, cost, sensors, isAnswer } = point;
  if (isAnswer) return bestOffer(found);
  const price = cost === count ? '' : `, for ${costText(cost)}`;
  // Two budgets may buy as many for as much.
  const twins = found.curve?.filter((one) => one.count === count && one.cost === cost) ?? [];
  return {
    id: `${count} for ${costText(cost)}${"'".repeat(Math.max(0, twins.indexOf(point)))}`,
    label: `The best found with ${countOf(count, sensors.some(({ instrument }) => instrument) ? 'instrument' : 'sensor')}${price}`,
    sensors,
  };
}

export const rulesOf = ({ baselines }: Placement): Baseline[] =>
  baselines.filter(({ own }) => !own);

function offersOf(found: PlacementSoFar): Offer[] {
  if (!('schedule' in found)) return [bestOffer(found)];
  const points = (found.curve ?? []).map((point) => curveOffer(found, point));
  return [bestOffer(found), ...rulesOf(found).map(ruleOffer), ...points];
}

/** With no offer, the stage goes back to the study's own layout. */
export const preview = (offer?: Offer): void => setView({ previewed: offer?.id });

/** Keeps the stage showing the offer that the view names, for as long as there is one. */
export function usePreviewed(found: PlacementSoFar | undefined): Offer | undefined {
  const previewed = useStudy(({ view }) => view.previewed);
  const offer = useMemo(
    () => found && offersOf(found).find(({ id }) => id === previewed),
    [found, previewed],
  );
  useEffect(() => {
    showPreview(offer && { sensors: offer.sensors, label: offer.label, close: () => preview() });
    return () => showPreview(undefined);
  }, [offer]);
  return offer;
}
