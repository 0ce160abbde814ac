import type { JSX } from 'react';
import type { Load, Signal } from '../../scenario/schema';
import { loadUnitLabel } from '../../studies/present/labels';
import { Choice, optionsOf } from '../controls/Choice';
import type { FieldProps } from '../controls/Field';
import { NumberField } from '../controls/NumberField';
import { type GeneratedKind, newSignal } from '../state/edits';
import { edit } from '../state/study';

const KINDS: Record<GeneratedKind, string> = {
  earthquake: 'Earthquake, synthetic',
  sine: 'Sine',
  tones: 'Several tones',
  hits: 'Repeated hits',
  sweep: 'Sweep',
  impulse: 'Impulse',
  step: 'Step',
  random: 'Random, in a band',
  wind: 'Wind gusts',
  matern: 'Smooth random',
};

const AMPLITUDE_NAMES: Partial<Record<Signal['kind'], string>> = {
  earthquake: 'Peak',
  impulse: 'Peak',
  random: 'RMS',
  matern: 'RMS',
  wind: 'Mean',
};

export interface SignalProps<Kind = Signal['kind']> {
  index: number;
  load: Load;
  signal: Signal & { kind: Kind };
}

export const setField = (index: number, name: string, value: unknown): boolean =>
  edit((draft) => Object.assign(draft.loads[index].signal ?? {}, { [name]: value }));

export function SignalKind({
  index,
  load,
  signal,
  ...field
}: SignalProps & Pick<FieldProps, 'label' | 'term'>): JSX.Element {
  const options = [
    ...(signal.kind === 'record' ? [['record', signal.file] as const] : []),
    ...optionsOf(KINDS),
  ];
  const choose = (kind: Signal['kind']): boolean =>
    kind !== 'record' &&
    edit((draft) => (draft.loads[index].signal = newSignal(draft, kind, load, signal)));
  return (
    <Choice<Signal['kind']>
      wide
      {...field}
      help="The methods never see it. Drop a record on the page to use your own."
      value={signal.kind}
      options={options}
      onChange={choose}
    />
  );
}

export function SignalSize({ index, load, signal }: SignalProps): JSX.Element {
  return signal.kind === 'record' ? (
    <NumberField
      label="Scale"
      help="Multiplies the record."
      value={signal.scale ?? 1}
      onChange={(value) => setField(index, 'scale', value)}
    />
  ) : (
    <NumberField
      label={AMPLITUDE_NAMES[signal.kind] ?? 'Amplitude'}
      unit={loadUnitLabel(load)}
      help={load.spread ? 'The total over all its places.' : 'The size of the load.'}
      value={signal.amplitude}
      onChange={(value) => setField(index, 'amplitude', value)}
    />
  );
}
