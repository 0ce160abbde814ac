// What a click or a drag on the map does to the study. Each is one step to undo.
import type { Scenario, Sensor } from '../../../scenario/schema';
import { compareSensors, hasSlot, slotName } from '../../../scenario/sensors';
import type { View } from '../../../scenario/view';
import { type Geometry, isSpatial } from '../../../structure/geometry';
import { siteLabel } from '../../../structure/labels';
import { hasPlace, sitesFor } from '../../../structure/quantities';
import { type Site, siteKey, siteOf, unsigned, withoutSite } from '../../../structure/site';
import { jointOf } from '../../../studies/placement/layouts/instruments';
import { accessTo } from '../../state/embed';
import { edit } from '../../state/study';
import { impose, lift, type Place } from './rules';
import { cellOf, offerOf, type Slot } from './slots';

export type Tool = NonNullable<NonNullable<View['map']>['tool']>;

/** A new sensor on a recording would have no column. An embedding link may lock either kind of edit. */
export const toolsFor = ({ measurements }: Scenario): Tool[] => [
  ...(measurements || accessTo('structure') ? [] : (['place'] as const)),
  ...(accessTo('settings') ? [] : (['fix', 'bar'] as const)),
];

export interface Action {
  /** To follow "Click to". */
  text: string;
  run(): unknown;
}

/** With `from` taken off, and `to` put on. */
export const swapped = (sensors: Sensor[], from: Sensor[], to: Sensor[]): Sensor[] =>
  [...sensors.filter((one) => !hasSlot(from, one)), ...to].sort(compareSensors);

export const swap = (from: Sensor[], to: Sensor[]): unknown =>
  edit((draft) => (draft.sensors = swapped(draft.sensors, from, to)));

/** In space, where any sensor is offered, the whole node or member is barred. */
function barsFor(geometry: Geometry, { sensors }: Slot, isAnyOffered: boolean): Place[] {
  const [{ kind }, sites] = [sensors[0], sensors.map((one) => unsigned(siteOf(one)))];
  if (!isAnyOffered || !isSpatial(geometry)) return sites.map((site) => ({ kind, ...site }));
  const [{ node, member }, joint] = [sites[0], jointOf(geometry, sites[0])];
  if (geometry.wireframe) return [member === undefined ? { node } : { member }];
  const around = geometry.nodes.filter((point) => joint !== undefined && point.joint === joint);
  return around.length > 0 ? around.map(({ site }) => site) : sites;
}

export function actionOn(
  geometry: Geometry,
  slot: Slot,
  tool: Tool,
  isAnyOffered: boolean,
): Action | undefined {
  const { sensors, state, isBarred, isFixed } = slot;
  const onDraft = (text: string, change: (draft: Scenario) => unknown): Action => ({
    text,
    run: () => edit(change),
  });
  if (tool === 'place') {
    if (state === 'barred') return undefined;
    return state === 'placed'
      ? { text: 'remove it', run: () => swap(sensors as Sensor[], []) }
      : { text: 'add it', run: () => swap([], sensors as Sensor[]) };
  }
  if (tool === 'fix' ? isFixed : isBarred) {
    const rule = tool === 'fix' ? 'fixed' : 'forbidden';
    return onDraft('free it', (draft) => lift(draft, geometry, rule, sensors));
  }
  if (tool === 'fix') {
    const [{ kind }, site]: [Place, Site] = [sensors[0], unsigned(siteOf(sensors[0]))];
    return onDraft('have the search use it', (draft) =>
      impose(draft, geometry, 'fixed', { kind, ...site }),
    );
  }
  const bars = barsFor(geometry, slot, isAnyOffered);
  const whole = !bars[0].kind && geometry.wireframe && siteLabel(geometry, bars[0]);
  return onDraft(`keep the search off ${whole || 'it'}`, (draft) =>
    bars.forEach((place) => impose(draft, geometry, 'forbidden', place)),
  );
}

/** Where a sensor can be dragged to. It keeps its name and its noise, and so does each direction of an instrument. */
export function destinationsOf(geometry: Geometry, dragged: Slot, slots: Slot[]): Slot[] {
  const held = dragged.sensors as Sensor[];
  const [first] = held;
  if (!hasPlace(first.kind)) return [];
  const free = slots.filter(
    ({ state, sensors }) => state === 'free' && sensors[0].kind === first.kind,
  );
  const alike = free.filter(({ sensors }) => offerOf(sensors[0]) === offerOf(first));
  const sites: Site[][] =
    alike.length > 0
      ? alike.map(({ sensors }) => sensors.map(siteOf))
      : (free.length > 0
          ? free.flatMap(({ sensors }) => sensors.map(siteOf))
          : sitesFor(geometry, first.kind)
        ).map((site) => [site]);
  const taken = new Set(
    slots.flatMap(({ state, sensors }) =>
      state === 'placed' ? (sensors as Sensor[]).map(slotName) : [],
    ),
  );
  return [...new Map(sites.map((some) => [some.map(siteKey).join(), some])).values()]
    .map((some) =>
      some.map((site, i): Sensor => ({
        ...withoutSite(held[i] ?? { ...first, name: undefined }),
        ...site,
      })),
    )
    .filter((sensors) => sensors.every((one) => !taken.has(slotName(one))))
    .map((sensors) => ({ cell: cellOf(geometry, sensors), sensors, state: 'placed' }));
}
