import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import type { Channel } from '../record';
import { type Conversion, QUANTITY_OF } from './units';

/** A history as its file writes it. */
export interface WrittenChannel extends Omit<Channel, 'values' | 'file' | 'unit'> {
  values: ArrayLike<number>;
  /** `writtenUnit` is kept only where there is none. */
  conversion: Conversion | null;
}

export function checkSampleCount(count: number): void {
  if (count > LIMITS.samples) {
    throw new InputError(
      `A record of ${count} samples is beyond the limit of ${LIMITS.samples}. Use a part of it.`,
    );
  }
}

export function checkChannelsSize(channels: number, samples: number): void {
  if (channels * samples > LIMITS.arrayEntries) {
    throw new InputError(
      `${channels} channels of ${samples} samples are beyond the limit of ${LIMITS.arrayEntries} ` +
        'numbers. Use a part of the file.',
    );
  }
}

/** Converts to SI. A unit that contradicts the named quantity is dropped, with a note. */
export function toChannel(written: WrittenChannel, notes: string[]): Channel {
  const { name, formerly, step, start, epoch } = written;
  let { conversion, quantity } = written;
  checkSampleCount(written.values.length);
  if (step !== null && !(step > 0 && Number.isFinite(step))) {
    throw new InputError(
      `The time step of "${name}" is not a positive number. Correct the step or sampling rate.`,
    );
  }
  if (conversion && quantity && QUANTITY_OF[conversion.unit] !== quantity) {
    notes.push(
      `The file gives "${name}" as ${quantity}, but in a unit of ` +
        `${QUANTITY_OF[conversion.unit]}, so its unit is left open.`,
    );
    conversion = null;
  }
  if (conversion) quantity = QUANTITY_OF[conversion.unit];
  const scale = conversion?.scale ?? 1;
  const values = new Float64Array(written.values);
  for (let i = 0; i < values.length; i++) values[i] *= scale;
  if (values.includes(Infinity) || values.includes(-Infinity)) {
    throw new InputError(`"${name}" overflows in SI units. Check its values and its scale.`);
  }
  return {
    name,
    ...(formerly && formerly.name !== name && { formerly }),
    values,
    step,
    ...(Number.isFinite(start) && start !== 0 && { start }),
    ...(Number.isFinite(epoch) && { epoch }),
    unit: conversion?.unit ?? null,
    ...(!written.conversion && written.writtenUnit && { writtenUnit: written.writtenUnit }),
    ...(quantity && { quantity }),
  };
}

/** Unix seconds of a year, month, day, hour, minute and second in UTC. NaN if one is not given. */
export function unixTime(parts: (number | string | undefined)[]): number {
  const [year, month, day, hour, minute, second] = parts.map(Number);
  if (parts.some((part) => Number(part) < 0)) return NaN;
  return Date.UTC(year, month - 1, day, hour, minute) / 1000 + second;
}
