import { InputError } from '../../../errors';
import type { Channel, Unit } from '../../../formats/record';
import { excerpt } from '../../../formats/text/excerpt';
import type { StudyInput } from '../../../scenario/files';
import type { Load, Scenario, Sensor } from '../../../scenario/schema';
import { bandPass } from '../../../signals/band-pass';
import { present, withoutMean } from '../../../signals/statistics';
import { cropOf, findChannel, loadUnit, sensorUnit, stepOf, valuesIn } from './channels';
import { fromFile, naming, recordIn } from './read';

/** In SI, on one clock. NaN marks a missing sample. */
export interface Recordings {
  step: number;
  /** The time of the first row, in seconds from the file's first sample. */
  start: number;
  /** One per sensor of the scenario, held out or not. */
  sensors: Float64Array[];
  /** One per load; null where none was measured. */
  loads: (Float64Array | null)[];
  notes: string[];
}

type Measurements = NonNullable<Scenario['measurements']>;

function conditioned(values: Float64Array, step: number, measurements: Measurements): Float64Array {
  const { start, end } = cropOf((values.length - 1) * step, measurements);
  const cropped = values.slice(Math.round(start / step), Math.round(end / step) + 1);
  const samples = present(cropped);
  if (samples.every((value) => value === samples[0])) {
    throw new InputError(
      'The column never changes, so it says nothing. Choose another, or remove it.',
    );
  }
  const { removeMean = true, band } = measurements;
  const centred = removeMean ? withoutMean(cropped) : cropped;
  return band ? bandPass(centred, step, ...band) : centred;
}

/** `admit` may refuse the count of samples, as soon as one channel has shown it. */
export async function readRecordings(
  { scenario, files }: StudyInput,
  measurements: Measurements,
  admit?: (rows: number) => void,
): Promise<Recordings> {
  const record = await fromFile(files, 'measurements.file', measurements.file, recordIn);
  const notes = record.notes.map((note) => `${measurements.file}: ${note}`);
  const used: { channel: Channel; step: number }[] = [];

  const read = (
    field: string,
    { column = 1, unit }: Sensor | Load,
    needed: Unit,
  ): Promise<Float64Array> =>
    naming(`${field}.column`, () => {
      const channel = findChannel(record, column);
      const step = stepOf(channel, measurements.step);
      used.push({ channel, step });
      if (step !== used[0].step || channel.values.length !== used[0].channel.values.length) {
        throw new InputError(
          `${excerpt(channel.name)} is not on the same clock as ${excerpt(used[0].channel.name)}. Resample them to one.`,
        );
      }
      if (!channel.unit && !unit)
        notes.push(
          `${excerpt(channel.name)} has no unit, and is taken to be in ${needed}. Set its unit if that is wrong.`,
        );
      const values = conditioned(valuesIn(needed, channel, unit ?? needed), step, measurements);
      const missing = values.length - present(values).length;
      if (missing > 0)
        notes.push(
          `${excerpt(channel.name)} lacks ${missing} of its ${values.length} samples, which are skipped.`,
        );
      return values;
    });

  const sensors: Recordings['sensors'] = [];
  for (const [i, sensor] of scenario.sensors.entries()) {
    sensors.push(await read(`sensors[${i + 1}]`, sensor, sensorUnit(sensor.kind)));
    admit?.(sensors[i].length);
  }
  if (sensors.length === 0) {
    throw new InputError('sensors: there are none. Name a column of the measurements for each.');
  }
  const loads = await Promise.all(
    scenario.loads.map(async (load, i) =>
      load.column === undefined ? null : read(`loads[${i + 1}]`, load, loadUnit(load.at)),
    ),
  );
  const { step } = used[0];
  const [low, high] = measurements.band ?? [0, 1];
  if (low >= Math.min(high, 0.5 / step)) {
    throw new InputError(
      `measurements.band: it must start below its end, and below the ${0.5 / step} Hz that the step carries.`,
    );
  }
  const start = Math.round((measurements.start ?? 0) / step) * step;
  return { step, start, sensors, loads, notes };
}
