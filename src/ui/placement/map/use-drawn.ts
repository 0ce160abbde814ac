// All that the map draws, from the study, its view and the last map.
import { useMemo } from 'react';
import type { Load, Sensor } from '../../../scenario/schema';
import { hasSite, isSpatial } from '../../../structure/geometry';
import { isGround } from '../../../structure/site';
import type { Staged } from '../../../structure/staged';
import type { PlacementMap } from '../../../studies/placement';
import type { Options } from '../../controls/Choice';
import { sensorName } from '../../help/names';
import { useScenario, useStudy } from '../../state/study';
import { pageRequest } from '../page-request';
import type { Chart } from './arrange';
import { errorShades, gainShades, type Shades } from './shades';
import { bestOf, kindsIn, offerOf, shownOf, type Slot, slotsOf } from './slots';
import type { Known } from './words';

export interface Drawn {
  chart: Chart;
  loads: Load[];
  /** All that are placed or free, and those that are drawn. */
  slots: Slot[];
  shown: Slot[];
  /** What the user may choose between, and the choice. */
  offers: Options<string>;
  offer?: string;
  /** Of what is on offer. */
  best?: Slot;
  known: Known[];
  shades: Record<'gain' | 'known', Shades>;
}

function offersIn(map?: PlacementMap): Options<string> {
  const free = map?.slots.flatMap(({ placed, sensors }) => (placed ? [] : sensors[0])) ?? [];
  const labels = new Map(free.map((one) => [offerOf(one), one.instrument ?? sensorName(one.kind)]));
  return [...labels];
}

export function useDrawn(
  staged: Staged,
  sensors: Sensor[],
  map?: PlacementMap,
  proposed?: Sensor[],
): Drawn {
  const [scenario, chosen] = [useScenario(), useStudy(({ view }) => view.map?.offer)];
  return useMemo(() => {
    const [{ geometry }, request] = [staged, pageRequest(scenario)];
    const mapped = { geometry, request, sensors, map, proposed };
    const [slots, kinds] = [slotsOf(mapped), kindsIn(mapped)];
    // A line shows its kinds side by side.
    const offers = isSpatial(geometry) || request.catalogue ? offersIn(map) : [];
    const offer = offers.find(([one]) => one === chosen)?.[0];
    const shown = shownOf(mapped, slots, kinds, offer);
    const loads = request.cases?.flat() ?? scenario.loads;
    const known = map?.known.filter(({ site }) => hasSite(geometry, site)) ?? [];
    return {
      ...{ loads, slots, shown, offers, offer, known },
      chart: { staged, kinds, isShaken: loads.some(isGround) },
      best: bestOf(shown),
      shades: {
        gain: gainShades(bestOf(slots)),
        known: errorShades(known.map(({ error }) => error)),
      },
    };
  }, [staged, scenario, sensors, map, proposed, chosen]);
}
