// What a layout is made of. Each candidate is bought once, and is lost as a whole.
import { fail } from '../../../errors';
import { groupedBy, range, sum } from '../../../linalg/vector';
import { fieldRef, say } from '../../../messages';
import type { Instrument } from '../../../scenario/fields/catalogue';
import { instrumentNoise } from '../../../scenario/instrument-noise';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Scenario, Sensor } from '../../../scenario/schema';
import { compareSensors, layoutKey, sameSlot, slotName } from '../../../scenario/sensors';
import type { SensorKind } from '../../../structure/quantities';
import { type Site, siteOf } from '../../../structure/site';
import type { DesignCase } from '../design-case';
import { channelsOf, mountOf, slotsFilled } from './instruments';
import { isInPlaceOf, isNamedBy } from '../recording/sensors';
import { barredBy, hasNoiseIn, recordedSlots, slotsFor } from './slots';

export interface Candidate {
  /** No other of this thread's candidates has it. Those of one request are numbered cheapest first. */
  id: number;
  kind: SensorKind;
  sites: Site[];
  /** One, or one for each direction that the instrument reads. */
  sensors: Sensor[];
  /** The names of their slots. No layout fills a slot twice. */
  slots: string[];
  price: number;
  /** Whether the study has it already. */
  kept?: true;
}

export type Layout = Candidate[];

type Offer = Pick<Candidate, 'sensors' | 'price' | 'kept'>;

let lastId = 0;

function candidateOf(offer: Offer): Candidate {
  const [first] = offer.sensors;
  const slots = offer.sensors.map(slotName);
  return {
    kept: undefined,
    ...offer,
    id: ++lastId,
    kind: first.kind,
    sites: offer.sensors.map(siteOf),
    slots,
  };
}

export const sensorsOf = (layout: Layout): Sensor[] =>
  layout.flatMap(({ sensors }) => sensors).sort(compareSensors);

export const inSensorOrder = (a: Candidate, b: Candidate): number =>
  compareSensors(a.sensors[0], b.sensors[0]);

/** In one order, so that prices such as 0.1 always come to the same sum. */
export const costOf = (layout: Layout): number =>
  sum(layout.map(({ price }) => price).sort((a, b) => a - b));

export function overlaps(layout: Layout, candidate: Candidate): boolean {
  for (const { slots } of layout) {
    for (const slot of slots) if (candidate.slots.includes(slot)) return true;
  }
  return false;
}

/** On a recording the sensors are in place, unless the request says which of them to use or asks for no more. */
export function keepsSensors(
  { measurements, sensors }: Scenario,
  request: PlacementRequest,
): boolean {
  const { keep, fixed = [], candidates, count = Infinity } = request;
  const inUse = sensors.filter(({ holdOut }) => !holdOut);
  const namesOne = fixed.some((place) => inUse.some((own) => isNamedBy(place, own)));
  return keep ?? (measurements !== undefined && !namesOne && !candidates && count > inUse.length);
}

/** Sensors that are placed already, as the instruments that they would be bought as. */
export function asLayout(design: DesignCase, request: PlacementRequest, sensors: Sensor[]): Layout {
  const { catalogue = [], prices } = request;
  const instrumentOf = ({ kind, instrument }: Sensor): Instrument | undefined =>
    catalogue.find((one) => one.kind === kind && one.name === instrument);
  const priceOf = (sensor: Sensor): number => {
    const ofKind = catalogue.filter(({ kind }) => kind === sensor.kind).map(({ price }) => price);
    return (
      instrumentOf(sensor)?.price ??
      (ofKind.length > 0 ? Math.min(...ofKind) : (prices?.[sensor.kind] ?? 1))
    );
  };
  const groups = groupedBy(
    sensors.filter(({ holdOut }) => !holdOut),
    (sensor) => {
      const instrument = instrumentOf(sensor);
      const mount = instrument && mountOf(design.structure.geometry, instrument, sensor);
      return mount === undefined ? sensor : JSON.stringify([instrument?.name, mount]);
    },
  );
  return [...groups.values()].flatMap((group) => {
    const instrument = instrumentOf(group[0]);
    const size = instrument ? channelsOf(instrument) : 1;
    return range(Math.ceil(group.length / size)).map((i) =>
      candidateOf({ sensors: group.slice(i * size, (i + 1) * size), price: priceOf(group[0]) }),
    );
  });
}

function offersOf(
  design: DesignCase,
  instrument: Instrument,
  slots: Sensor[],
  isBarred: (slot: Sensor) => boolean,
): Offer[] {
  const { name, kind, price } = instrument;
  const noise = instrumentNoise(instrument, design.step);
  const filled = slots
    .filter((slot) => slot.kind === kind && (slot.instrument ?? name) === name)
    .flatMap((slot) => slotsFilled(design.structure.geometry, instrument, slot))
    .map((sensors) => sensors.filter((one) => !isBarred(one)))
    .filter(({ length }) => length > 0);
  return [...new Map(filled.map((sensors) => [layoutKey(sensors), sensors])).values()].map(
    (sensors) => ({
      sensors: sensors.map((slot) => ({ ...slot, noise, instrument: name })),
      price,
    }),
  );
}

/** All that may be bought. Where there is nothing, it says which field left nothing. */
function offersFor(designs: DesignCase[], request: PlacementRequest): Offer[] {
  const [design] = designs;
  const { catalogue, candidates, prices } = request;
  if (candidates?.length === 0)
    fail(['placement', 'candidates'], 'there are none.', 'List some, or remove the field.');
  const [slots, isBarred] = [slotsFor(designs, request), barredBy(design, request)];
  if (slots.length === 0)
    fail(['placement', 'kinds'], 'no candidate is of these kinds.', 'Allow another.');
  const open = slots.filter((slot) => !isBarred(slot));
  if (open.length === 0)
    fail(['placement', 'forbidden'], 'it leaves no place for a sensor.', 'Free one.');
  if (catalogue) {
    const offers = catalogue.flatMap((instrument) => offersOf(design, instrument, open, isBarred));
    if (offers.length > 0) return offers;
    fail(
      ['placement', 'catalogue'],
      'none of its instruments fits a slot that is allowed on this structure.',
      'Add one, or allow more kinds or places.',
    );
  }
  const tests = designs.map(hasNoiseIn);
  const reading = open.filter((slot) => tests.some((hasNoise) => hasNoise(slot)));
  if (reading.length === 0) {
    fail(
      ['placement', candidates ? 'candidates' : 'forbidden'],
      'every sensor that is left would read nothing under the load, so none can see the aim.',
      say`Allow a place that moves, or check ${fieldRef('loads')}.`,
    );
  }
  return reading.map((slot) => ({ sensors: [slot], price: prices?.[slot.kind] ?? 1 }));
}

/** Cheapest first, which the kept ones are. */
export function candidatesFor(designs: DesignCase[], request: PlacementRequest): Candidate[] {
  const [design] = designs;
  const { scenario } = design;
  const kept = keepsSensors(scenario, request) ? asLayout(design, request, scenario.sensors) : [];
  // A recording's sensor that is not kept may still be chosen, as it is.
  const recorded = kept.length > 0 ? [] : asLayout(design, request, recordedSlots(design, request));
  const [present, fills] = [
    sensorsOf([...kept, ...recorded]),
    design.recorded ? isInPlaceOf : sameSlot,
  ];
  const offers = [
    ...recorded.map(({ sensors, price }) => ({ sensors, price })),
    // Beside a sensor that is there already, a triaxial instrument still reads the other directions.
    ...offersFor(designs, request).flatMap(({ sensors: all, price }) => {
      const sensors = all.filter((sensor) => !present.some((own) => fills(own, sensor)));
      return sensors.length > 0 ? { sensors, price } : [];
    }),
  ];
  return [
    ...kept.map(({ sensors }) => ({ sensors, price: 0, kept: true as const })),
    ...offers.sort((a, b) => a.price - b.price),
  ].map(candidateOf);
}
