import type { JSX } from 'react';
import { clockReading, clockTime } from '../../formats/clock/shift';
import type { Unit } from '../../formats/record';
import { parseGaugeUnit } from '../../formats/records/units';
import type { ChannelSummary } from '../../studies/present/inspect';
import { Choice } from '../controls/Choice';
import type { FieldProps } from '../controls/Field';
import { NumberField } from '../controls/NumberField';
import { figure } from '../controls/Table';
import type { Crop, Span } from './crop';
import type { SetChannel } from './record-set';
import { RecordSketch } from './RecordSketch';

const UNIT_CHOICES: Partial<Record<string, string[]>> = {
  'm/s2': ['g', 'm/s²', 'cm/s²', 'mm/s²', 'mg', 'in/s²', 'ft/s²'],
  'm/s': ['m/s', 'cm/s', 'mm/s', 'in/s'],
  m: ['m', 'cm', 'mm', 'µm', 'in'],
  N: ['N', 'kN', 'MN', 'lbf', 'kip'],
  'm/m': ['µε', 'mm/m', '%', 'm/m'],
  rad: ['rad', 'mrad', 'µrad', 'degrees', 'arcmin', 'arcsec'],
};

const unitText = (unit: Unit): string => unit.replace('2', '²');

/** Asks for what the file does not say. */
export function UnitChoice({
  needed,
  value,
  onChange,
  ...field
}: FieldProps & {
  needed: string;
  value?: string;
  onChange(unit: string | undefined): void;
}): JSX.Element {
  const units = [...new Set([...(UNIT_CHOICES[needed] ?? [needed]), ...(value ? [value] : [])])];
  return (
    <Choice
      {...field}
      value={value ?? ''}
      options={[['', 'Choose…'], ...units.map((unit) => [unit, unit] as const)]}
      onChange={(unit) => onChange(unit || undefined)}
    />
  );
}

/** Its start and its end are on the recording's clock. */
export interface Timing extends Crop {
  step?: number;
}

export function TimingFields({
  channel,
  span: { origin, from, to },
  timing,
  onChange,
}: {
  channel: ChannelSummary;
  span: Span;
  timing: Timing;
  onChange(changes: Timing): void;
}): JSX.Element {
  const placeholder = (elapsed: number): string =>
    Number.isFinite(elapsed) ? `${clockReading(origin, elapsed)}` : '';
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
        placeholder={placeholder(from)}
        value={timing.start}
        onChange={(start) => onChange({ start })}
      />
      <NumberField
        optional
        label="End"
        unit="s"
        placeholder={placeholder(to)}
        value={timing.end}
        onChange={(end) => onChange({ end })}
      />
    </>
  );
}

export function ChannelPreview({
  channel,
  timing,
  begins,
}: {
  channel: SetChannel;
  timing: Timing;
  /** The time of the channel's first sample, on the clock of `timing`. */
  begins: number;
}): JSX.Element {
  const step = channel.step ?? timing.step;
  const { start = begins, end = Infinity } = timing;
  const crop: [number, number] = step
    ? [Math.max(0, start - begins) / step, (end - begins) / step]
    : [0, Infinity];
  return (
    <div>
      <RecordSketch channel={channel} crop={crop} />
      <p className="help">
        {channel.name}: {channel.samples} samples,{' '}
        {channel.step ? `step ${figure(channel.step, 4)} s` : 'no step given'}, peak{' '}
        {figure(channel.peak, 4)}{' '}
        {channel.unit ? unitText(channel.unit) : (channel.writtenUnit ?? '(no unit given)')}.
        {step &&
          ` It runs from ${clockTime(begins, 0)} to ${clockTime(begins, (channel.samples - 1) * step)}.`}
      </p>
    </div>
  );
}

const SI_UNITS = { displacement: 'm', velocity: 'm/s', acceleration: 'm/s2', force: 'N' };

/** What a channel is known to hold, as its SI unit. */
export function heldUnit({ unit, quantity, writtenUnit }: ChannelSummary): string | undefined {
  return unit ?? (quantity && SI_UNITS[quantity]) ?? parseGaugeUnit(writtenUnit ?? '')?.unit;
}
