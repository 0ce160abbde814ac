import { fail, InputError } from '../../../errors';
import { mergedNotes, type Remark, remarksOnFile } from '../../../formats/text/notes';
import { LIMITS } from '../../../limits';
import { fromColumns, type Matrix } from '../../../linalg/matrix';
import { peak } from '../../../linalg/vector';
import { fieldRef, type Path, say } from '../../../messages';
import type { Files } from '../../../scenario/files';
import type { Load, Signal } from '../../../scenario/schema';
import type { Setup, Simulated } from '../../../scenario/setup';
import { type Clock, generateSignal } from '../../../signals/loads';
import { resample } from '../../../signals/resample';
import { cropOf, loadChannel, loadUnit, stepOf, valuesIn } from './channels';
import { fromFile, recordIn } from './read';

const FEWEST_SAMPLES = 2;

interface Source {
  /** Seconds, for a record. */
  length?: number;
  remarks: Remark[];
  sample(clock: Clock): Float64Array;
}

function recordSource(
  files: Files,
  field: Path,
  load: Load,
  signal: Signal & { kind: 'record' },
): Promise<Source> {
  return fromFile(files, [...field, 'signal', 'file'], signal.file, async (bytes) => {
    const record = await recordIn(bytes, signal.table);
    const channel = loadChannel(record, load, signal.channel);
    const step = stepOf(channel, signal.step);
    const whole = valuesIn(loadUnit(load), channel, signal.unit);
    const { start, end } = cropOf((whole.length - 1) * step, signal, channel.start);
    const first = Math.floor(start / step);
    const values = whole.subarray(0, Math.round(end / step) + 1);
    const gap = values.subarray(first).findIndex(Number.isNaN);
    if (gap >= 0) {
      throw new InputError(
        `Sample ${first + gap + 1} is missing, and a load cannot have gaps. Crop the record, or fill it in.`,
      );
    }
    // The anti-alias filter reaches back before the start, as far as the record is whole.
    const wholeFrom = values.findLastIndex(Number.isNaN) + 1;
    return {
      length: end - start,
      remarks: remarksOnFile(signal.file, record.notes),
      sample: ({ step: newStep, count }) =>
        resample(values.subarray(wholeFrom), step, {
          start: start - wholeFrom * step,
          newStep,
          count,
        }).map((value) => value * (signal.scale ?? 1)),
    };
  });
}

function highestFrequency(signal: Signal): number {
  if (signal.kind === 'sine') return signal.omega / (2 * Math.PI);
  if (signal.kind === 'tones') return Math.max(...signal.frequencies);
  if (signal.kind === 'sweep') return Math.max(signal.from, signal.to);
  return signal.kind === 'random' ? signal.low : 0;
}

function sampleCount(duration: number, step: number): number {
  // A duration that is a whole number of steps, but for rounding, keeps its last sample.
  const rows = Math.floor((duration / step) * (1 + 1e-9));
  if (rows >= FEWEST_SAMPLES && rows <= LIMITS.samples) return rows;
  fail(
    ['time'],
    `${duration} s in steps of ${step} s makes ${rows} samples, and there must be from ${FEWEST_SAMPLES} to ${LIMITS.samples}.`,
    say`Change ${fieldRef('time', 'duration')} or ${fieldRef('time', 'step')}.`,
  );
}

/** The number of samples, unless it takes a file to know it. */
export function plannedRows(setup: Setup): number | undefined {
  if (setup.measurements || setup.duration === undefined) return undefined;
  return sampleCount(setup.duration, setup.step);
}

export type Loading = Pick<Simulated, 'loads' | 'step' | 'duration' | 'hold' | 'files'>;

/** One column per load, with a first row for t = 0. `admit` may refuse the count of samples first. */
export async function loadHistories(
  { loads, step, duration: stated, hold, files }: Loading,
  admit?: (rows: number) => void,
): Promise<{ loads: Matrix; notes: string[] }> {
  const sources = await Promise.all(
    loads.map(async (load, i): Promise<Source> => {
      const { signal } = load;

      if (signal.kind === 'record') return recordSource(files, ['loads', i], load, signal);
      if (highestFrequency(signal) >= 0.5 / step) {
        fail(
          ['loads', i, 'signal'],
          `it is too fast for a step of ${step} s, which carries up to ${0.5 / step} Hz.`,
          say`Slow it, or shorten ${fieldRef('time', 'step')}.`,
        );
      }
      return { remarks: [], sample: (clock) => generateSignal(signal, clock, i + 1) };
    }),
  );
  const lengths = sources.flatMap(({ length }) => length ?? []);
  const duration = stated ?? Math.max(...lengths);
  const clock = { step, count: sampleCount(duration, step) + 1 };

  admit?.(clock.count - 1);
  const notes = mergedNotes(sources.flatMap(({ remarks }) => remarks));
  const columns = sources.map(({ length = Infinity, sample }, i) => {
    if (length < step) {
      fail(
        ['loads', i, 'signal'],
        `the record lasts ${+length.toPrecision(4)} s, less than one step of ${step} s.`,
        say`Check its step, or shorten ${fieldRef('time', 'step')}.`,
      );
    }
    const values = sample(clock);
    // The lagged methods take the first sample's state to be at rest, with no load before it.
    if (hold === 'lagged') values[0] = 0;
    if (peak(values.subarray(1)) === 0) {
      fail(
        ['loads', i, 'signal'],
        'it is zero at every sample, so there is nothing to estimate.',
        'Give it an amplitude, and a time within the record.',
      );
    }
    if (length + step < duration) {
      notes.push(
        `The record of load ${i + 1} ends at ${+length.toPrecision(4)} s. After that the load is zero.`,
      );
    }
    return values;
  });
  return { loads: fromColumns(columns), notes };
}
