import { useState } from 'react';
import type { SiteUse } from '../../structure/adapter';
import type { Gauge } from '../../structure/quantities';
import { usePlaces } from '../state/places';
import { usableSite } from './choices';

/** The site of something that is yet to be added. A node and a member are both remembered. */
export function useNewSite(use: SiteUse, usual: Gauge[] = []): [Gauge, (site: Gauge) => void] {
  const [chosen, setChosen] = useState<Gauge[]>([]);
  const choose = (site: Gauge): void =>
    setChosen([site, ...chosen.filter(({ direction }) => !direction !== !site.direction)]);
  return [usableSite(usePlaces(), use, [...chosen, ...usual]), choose];
}
