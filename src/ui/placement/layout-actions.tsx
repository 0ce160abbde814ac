import type { JSX } from 'react';
import type { Sensor } from '../../scenario/schema';
import { layoutKey, layoutName } from '../../scenario/sensors';
import { IconButton } from '../controls/Icon';
import { applyLayout } from '../state/edits';
import { accessTo } from '../state/embed';
import { edit, setView, useStudy } from '../state/study';
import { type Offer, preview } from './offers';

const MOST_PINNED = 24;

/** A recording has no column for a new sensor, and a course page may lock the layout. */
export const canAdopt = (): boolean =>
  !useStudy.getState().scenario.measurements && !accessTo('structure');

export function adoptLayout(sensors: Sensor[]): void {
  if (canAdopt() && edit((draft) => applyLayout(draft, sensors))) setView({ previewed: undefined });
}

export function pinLayout(sensors: Sensor[]): void {
  const { layouts = [] } = useStudy.getState().view;
  const others = layouts.filter((pinned) => layoutKey(pinned) !== layoutKey(sensors));
  setView({ layouts: [...others, sensors].slice(-MOST_PINNED) });
}

/** On a narrow page the stage is far above the table. */
function bringToSight(offer: Offer): void {
  preview(offer);
  document.querySelector('.stage-room')?.scrollIntoView({ block: 'nearest' });
}

export function ShowButton({
  name,
  offer,
  previewed,
}: {
  name: string;
  offer: Offer;
  previewed?: Offer;
}): JSX.Element {
  const isShown = offer.id === previewed?.id;
  return (
    <button
      className="quiet"
      aria-label={`Show ${name}`}
      aria-pressed={isShown}
      onClick={() => (isShown ? preview() : bringToSight(offer))}
    >
      Show
    </button>
  );
}

export function ApplyButton({
  sensors,
  outdated,
}: {
  sensors: Sensor[];
  outdated?: boolean;
}): JSX.Element {
  return (
    <button
      className="quiet"
      aria-label={`Apply ${layoutName(sensors)}`}
      disabled={outdated || !canAdopt()}
      onClick={() => adoptLayout(sensors)}
    >
      Apply
    </button>
  );
}

export function PinButton({ sensors }: { sensors: Sensor[] }): JSX.Element {
  return (
    <IconButton
      icon="pin"
      label={`Pin ${layoutName(sensors)} for comparison`}
      onClick={() => pinLayout(sensors)}
    />
  );
}
