// Changes to the study's catalogue.
import { InputError } from '../../../errors';
import { GENERIC_CATALOGUE } from '../../../formats/catalogue/generic';
import { faultOfInstrument, type Instrument } from '../../../formats/catalogue/instrument';
import { parseNoiseUnit } from '../../../formats/catalogue/noise-unit';
import { unitOf } from '../../../formats/catalogue/write';
import { instrumentNoise } from '../../../scenario/instrument-noise';
import type { Scenario } from '../../../scenario/schema';
import { isMotion, type SensorKind } from '../../../structure/quantities';

const catalogueOf = ({ placement }: Scenario): Instrument[] => placement?.catalogue ?? [];

/** Without any instrument there is no catalogue. Sensors keep their noise, and forget one that has gone. */
export function setCatalogue(draft: Scenario, instruments: Instrument[]): void {
  const catalogue = instruments.length > 0 ? instruments : undefined;
  draft.placement = { ...draft.placement, catalogue };
  for (const sensor of [...draft.sensors, ...(draft.placement.candidates ?? [])]) {
    if (!instruments.some(({ name, kind }) => name === sensor.instrument && kind === sensor.kind))
      delete sensor.instrument;
  }
}

const genericOf = (kind: SensorKind): Instrument =>
  GENERIC_CATALOGUE.find((one) => one.kind === kind) ?? {
    name: kind,
    kind,
    noise: 1e-5,
    price: 100,
  };

export function addInstrument(draft: Scenario): void {
  const catalogue = catalogueOf(draft);
  let number = catalogue.length + 1;
  while (catalogue.some(({ name }) => name === `Instrument ${number}`)) number++;
  setCatalogue(draft, [
    ...catalogue,
    { ...genericOf('acceleration'), name: `Instrument ${number}` },
  ]);
}

/** Where the unit does not suit the new kind, the noise starts from a usual one. */
export function ofKind(instrument: Instrument, kind: SensorKind): Instrument {
  const suits = parseNoiseUnit(unitOf(instrument))?.kinds.includes(kind);
  const { noise, unit } = suits ? instrument : genericOf(kind);
  const directions = isMotion(kind) ? instrument.directions : undefined;
  return { ...instrument, kind, noise, unit, directions };
}

/** Throws what a field should say, where an instrument cannot stand beside the others. */
export function requireSound(instrument: Instrument, others: Instrument[]): void {
  if (instrument.name === '') throw new InputError('Enter a name.');
  const fault = faultOfInstrument(instrument, others);
  if (fault) throw new InputError({ ...fault, path: [] });
}

/** A noise density comes to another level at another time step, and the sensors that were bought with it follow. */
export function resample(draft: Scenario, step: number): void {
  for (const [i, instrument] of catalogueOf(draft).entries())
    replaceInstrument(draft, i, instrument, draft.time.step, step);
  draft.time.step = step;
}

/** The sensors that were bought as it follow its name, and its noise unless they have one of their own. */
export function replaceInstrument(
  draft: Scenario,
  index: number,
  instrument: Instrument,
  step?: number,
  newStep: number | undefined = step,
): void {
  const catalogue = catalogueOf(draft);
  const old = catalogue[index];
  for (const sensor of [...draft.sensors, ...(draft.placement?.candidates ?? [])]) {
    if (sensor.instrument !== old.name || sensor.kind !== instrument.kind) continue;
    sensor.instrument = instrument.name;
    if (step && newStep && sensor.noise === instrumentNoise(old, step))
      sensor.noise = instrumentNoise(instrument, newStep);
  }
  setCatalogue(draft, catalogue.with(index, instrument));
}
