// An instrument, in a few words.
import { axesOf, directionCount, type Instrument } from '../../../formats/catalogue/instrument';
import { parseNoiseUnit, splitNoiseUnit } from '../../../formats/catalogue/noise-unit';
import { unitOf } from '../../../formats/catalogue/write';
import { listed } from '../../../messages';
import { instrumentNoise } from '../../../scenario/instrument-noise';
import { formatNumber } from '../../../studies/present/labels';
import { showNumber } from '../../controls/NumberField';

export const noiseInWords = (instrument: Instrument): string =>
  `${showNumber(instrument.noise)} ${unitOf(instrument)}`;

/** What a density comes to at this step, in its own unit. Undefined for any other noise. */
export function noiseAtStep(instrument: Instrument, step?: number): string | undefined {
  const { unit = '' } = instrument;
  const known = parseNoiseUnit(unit);
  if (!step || !known?.isDensity) return undefined;
  const value = instrumentNoise(instrument, step) / known.scale;
  return `${formatNumber(value)} ${splitNoiseUnit(unit).amplitude}`;
}

export function directionsInWords(instrument: Pick<Instrument, 'directions'>): string {
  const [axes, count] = [axesOf(instrument), directionCount(instrument)];
  return axes && count < 3 ? listed(axes) : ['Any one', 'Any two', 'All three'][count - 1];
}
