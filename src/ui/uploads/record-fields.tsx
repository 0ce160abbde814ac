import type { JSX } from 'react';
import type { Unit } from '../../formats/record';
import type { ChannelSummary } from '../../studies/present/inspect';
import type { Upload } from '../../studies/present/views/uploads';
import { Choice } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { figure } from '../controls/Table';
import { RecordSketch } from './RecordSketch';

export type RecordUpload = Upload & { kind: 'record' };

const UNIT_CHOICES: Record<Unit, string[]> = {
  'm/s2': ['g', 'm/s²', 'cm/s²', 'mm/s²', 'mg', 'in/s²', 'ft/s²'],
  'm/s': ['m/s', 'cm/s', 'mm/s', 'in/s'],
  m: ['m', 'cm', 'mm', 'µm', 'in'],
  N: ['N', 'kN', 'MN', 'lbf', 'kip'],
};

const unitText = (unit: Unit): string => unit.replace('2', '²');

/** Asks for what the file does not say. */
export function UnitChoice({
  needed,
  value,
  onChange,
  label,
  bare,
}: {
  needed: Unit;
  value?: string;
  onChange(unit: string | undefined): void;
  label: string;
  bare?: boolean;
}): JSX.Element {
  const units = [...new Set([...UNIT_CHOICES[needed], ...(value ? [value] : [])])];
  return (
    <Choice
      label={label}
      bare={bare}
      value={value ?? ''}
      options={[['', 'Choose…'], ...units.map((unit) => [unit, unit] as const)]}
      onChange={(unit) => onChange(unit || undefined)}
    />
  );
}

export interface Timing {
  step?: number;
  start?: number;
  end?: number;
}

export function TimingFields({
  channel,
  timing,
  onChange,
}: {
  channel: ChannelSummary;
  timing: Timing;
  onChange(changes: Timing): void;
}): JSX.Element {
  const step = channel.step ?? timing.step;
  return (
    <>
      {channel.step === null && (
        <NumberField
          optional
          label="Time step"
          unit="s"
          help="The file does not say."
          above={0}
          value={timing.step}
          onChange={(value) => onChange({ step: value })}
        />
      )}
      <NumberField
        optional
        label="Start"
        unit="s"
        least={0}
        placeholder="0"
        value={timing.start}
        onChange={(start) => onChange({ start })}
      />
      <NumberField
        optional
        label="End"
        unit="s"
        above={0}
        placeholder={step ? figure((channel.samples - 1) * step, 5) : ''}
        value={timing.end}
        onChange={(end) => onChange({ end })}
      />
    </>
  );
}

export function ChannelPreview({
  upload,
  index,
  timing,
}: {
  upload: RecordUpload;
  index: number;
  timing: Timing;
}): JSX.Element {
  const channel = upload.channels[index];
  const step = channel.step ?? timing.step;
  const crop: [number, number] = step
    ? [(timing.start ?? 0) / step, (timing.end ?? Infinity) / step]
    : [0, Infinity];
  return (
    <div>
      <RecordSketch channel={channel} sketch={upload.sketches[index]} crop={crop} />
      <p className="help">
        {channel.name}: {channel.samples} samples,{' '}
        {channel.step ? `step ${figure(channel.step, 4)} s` : 'no step given'}, peak{' '}
        {figure(channel.peak, 4)} {channel.unit ? unitText(channel.unit) : '(no unit given)'}.
      </p>
    </div>
  );
}

/** What a channel is known to hold, as its SI unit. */
export function heldUnit({ unit, quantity }: ChannelSummary): Unit | undefined {
  return (
    unit ??
    (quantity &&
      ({ displacement: 'm', velocity: 'm/s', acceleration: 'm/s2', force: 'N' } as const)[quantity])
  );
}
