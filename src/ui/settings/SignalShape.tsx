import type { JSX } from 'react';
import { ListField } from '../controls/ListField';
import { type Bounds, NumberField } from '../controls/NumberField';
import type { GeneratedKind } from '../state/edits';
import { setField, type SignalProps } from './signal-fields';

interface Spec extends Bounds {
  label: string;
  unit?: string;
  help: string;
  /** With a value for each tone or hit. */
  isList?: boolean;
  placeholder?: string;
}

const SEED = { label: 'Seed', help: 'Another seed draws another history.', whole: true, least: 0 };
const ONSET = { label: 'Starts at', unit: 's', help: 'When the load begins.', least: 0 };

const SIZES = {
  label: 'Sizes',
  help: 'A factor on the amplitude for each, in the same order.',
  placeholder: 'all 1',
  isList: true,
};
const FIELDS: Record<GeneratedKind, Record<string, Spec>> = {
  sine: {
    omega: {
      label: 'Frequency',
      unit: 'rad/s',
      help: 'Near a natural frequency, the structure resonates.',
      above: 0,
    },
  },
  sweep: {
    from: { label: 'From', unit: 'Hz', help: 'The frequency at the start.', least: 0 },
    to: { label: 'To', unit: 'Hz', help: 'The frequency at the end.', above: 0 },
  },
  impulse: {
    time: ONSET,
    width: { label: 'Lasts', unit: 's', help: 'The length of the half sine.', above: 0 },
  },
  step: { time: ONSET },
  random: {
    low: { label: 'From', unit: 'Hz', help: 'The lower edge of the band.', least: 0 },
    high: { label: 'To', unit: 'Hz', help: 'The upper edge of the band.', above: 0 },
    seed: SEED,
  },
  wind: {
    speed: { label: 'Wind speed', unit: 'm/s', help: 'Faster wind has quicker gusts.', above: 0 },
    turbulence: { label: 'Turbulence', help: "The gusts' RMS over the mean speed.", least: 0 },
    seed: SEED,
  },
  earthquake: { seed: SEED },
  tones: {
    frequencies: {
      label: 'Frequencies',
      unit: 'Hz',
      help: 'One for each tone, with spaces between.',
      above: 0,
      isList: true,
    },
    sizes: SIZES,
  },
  hits: {
    times: {
      label: 'Hits at',
      unit: 's',
      help: 'When each begins, with spaces between.',
      least: 0,
      isList: true,
    },
    sizes: SIZES,
    width: { label: 'Each lasts', unit: 's', help: 'The length of a half sine.', above: 0 },
  },
  matern: {
    timeScale: { label: 'Time scale', unit: 's', help: 'How long the load stays alike.', above: 0 },
    seed: SEED,
  },
};

export function SignalShape({ index, signal }: SignalProps<GeneratedKind>): JSX.Element[] {
  return Object.entries(FIELDS[signal.kind]).map(([name, { isList, ...spec }]) => {
    const field = {
      ...spec,
      value: Reflect.get(signal, name),
      onChange: (value: unknown) => setField(index, name, value),
    };
    return isList ? (
      <ListField key={name} {...field} />
    ) : (
      <NumberField key={name} {...field} optional />
    );
  });
}
