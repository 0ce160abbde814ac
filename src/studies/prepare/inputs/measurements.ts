import { fail, InputError, naming } from '../../../errors';
import { channelNamed } from '../../../formats/channel-names';
import { alignChannels, type Aligned, delaysOf, type Timed } from '../../../formats/clock/align';
import { clockTime } from '../../../formats/clock/shift';
import type { Channel } from '../../../formats/record';
import { checkChannelsSize } from '../../../formats/records/channel';
import { excerpt } from '../../../formats/text/excerpt';
import { mergedNotes, type Remark } from '../../../formats/text/notes';
import type { Message, Path } from '../../../messages';
import type { Sensor } from '../../../scenario/schema';
import type { Measured, Measurements } from '../../../scenario/setup';
import { present } from '../../../signals/statistics';
import type { Stretch } from '../../../structure/fit-record';
import { feelsSteadyLoad } from '../../../structure/quantities';
import { isForce } from '../../../structure/site';
import {
  conversionIn,
  cropOf,
  cropTime,
  findChannel,
  loadUnit,
  sensorUnit,
  stepOf,
  valuesIn,
} from './channels';
import { type Column, conditioned, requireChange } from './condition';
import { recordingIn } from './read';
import { isLifeless, type Screened } from './screening';
import { onTime, screenSensors } from './sound-sensors';
import { type SteadyPart, steadyPartOf } from './steady-part';
import { stretchOf } from './stretch';

/** In SI, on one clock. NaN marks a missing sample. */
export interface Recordings {
  step: number;
  /** The time of the first row on the record's own clock. A dated record's starts at 0. */
  start: number;
  /** One per sensor of the scenario, held out or not. */
  sensors: Float64Array[];
  /** One per load; null where none was measured. */
  loads: (Float64Array | null)[];
  /** Where each of those came from. */
  stretches: { sensors: Stretch[]; loads: (Stretch | null)[] };
  /** Present where a steady part was taken out of a gauge or a force. */
  steadyPart?: SteadyPart;
  /** The faults that a sensor's own samples show. */
  screened: Screened[];
  /** Whether the file itself lacks any sample of a sensor. */
  hasGaps: boolean;
  notes: Message[];
}

/** A column that the scenario names in `field`. */
type Used = Timed & Pick<Column, 'isGauge' | 'isGiven'> & { field: Path; asRead: Float64Array };

/** The rows between `start` and `end`, which count from the record's first sample. */
function rowsToKeep(
  { step, origin, delay, values }: Aligned,
  measurements: Measurements,
): [number, number] {
  const { start, end } = cropOf(delay + (values[0].length - 1) * step, measurements, origin);
  if (end <= delay) {
    throw new InputError(
      `end is ${cropTime(origin, end)}, but one channel begins only at ${clockTime(origin, delay)}. End later.`,
    );
  }
  return [Math.max(0, Math.round((start - delay) / step)), Math.round((end - delay) / step) + 1];
}

function remarkOnUnit({ name, writtenUnit }: Channel, needed: string): Remark {
  const written = writtenUnit && `in ${excerpt(writtenUnit)}, which is not converted`;
  return {
    subject: excerpt(name),
    words: ` ${written ? `is ${written}` : 'has no unit'}, and is taken to be in ${needed}. Set its unit if that is wrong.`,
    plural: ` ${written ? `are ${written}` : 'have no unit'}, and are taken to be in ${needed}. Set their units if that is wrong.`,
  };
}

/**
 * `admit` may refuse the count of samples, as soon as the clocks have shown it. `offer` opens the list
 * of channels, where one is not found. A dead sensor is refused, unless `fewest` others are given.
 */
export async function readRecordings(
  setup: Measured,
  {
    admit,
    offer,
    fewest = Infinity,
  }: { admit?: (rows: number) => void; offer?: string; fewest?: number },
): Promise<Recordings> {
  const { sensors, loads, measurements, calibration, files } = setup;
  const record = await recordingIn(files, ['measurements', 'file'], measurements);
  const notes = [...record.notes];
  const remarks: Remark[] = [];
  if (sensors.length === 0) {
    fail(['sensors'], 'there are none.', 'Name a column of the measurements for each.');
  }

  const used: Used[] = [];
  const use = (
    owner: Path,
    { column = 1, unit, scale = 1 }: Pick<Sensor, 'column' | 'unit' | 'scale'>,
    needed: string,
    role: Pick<Column, 'isGauge' | 'isGiven'>,
  ): Promise<number> => {
    const field = [...owner, 'column'];
    return naming({ path: field }, () => {
      const channel = findChannel(record, column, offer);
      const step = stepOf(channel, measurements.step);
      if (needed && !unit && conversionIn(channel)?.unit !== needed) {
        remarks.push(remarkOnUnit(channel, needed));
      }
      checkChannelsSize(used.length + 1, channel.values.length);
      const values = valuesIn(needed, channel, unit ?? needed).map((value) => scale * value);
      const { start, epoch } =
        measurements.align === 'first samples' ? (used[0] ?? channel) : channel;
      const { name, values: asRead } = channel;
      return used.push({ field, name, values, asRead, step, start, epoch, ...role }) - 1;
    });
  };
  for (const [i, sensor] of sensors.entries()) {
    await use(['sensors', i], sensor, sensorUnit(sensor.kind), {
      isGauge: feelsSteadyLoad(sensor.kind),
      isGiven: !sensor.holdOut,
    });
  }
  const loadPlaces: (number | null)[] = [];
  for (const [i, load] of loads.entries()) {
    const { column } = load;
    // A load may have been measured only in the recording that the model is calibrated on.
    const isElsewhere =
      column !== undefined && calibration?.on && !channelNamed(record.channels, column);
    if (isElsewhere) {
      notes.push(
        `The recording has no column ${excerpt(`${column}`)}, so that load is used for the calibration alone.`,
      );
    }
    loadPlaces.push(
      column === undefined || isElsewhere
        ? null
        : await use(['loads', i], load, loadUnit(load), { isGauge: isForce(load), isGiven: false }),
    );
  }

  const aligned = await naming({ path: ['measurements'] }, () =>
    alignChannels(used, sensors.length),
  );
  const { step } = aligned;
  const [first, end] = await naming({ path: ['measurements'] }, () =>
    rowsToKeep(aligned, measurements),
  );
  admit?.(end - first);
  const [low, high] = measurements.band ?? [0, 1];
  if (low >= Math.min(high, 0.5 / step)) {
    fail(
      ['measurements', 'band'],
      `it must start below its end, and below the ${0.5 / step} Hz that the step carries.`,
    );
  }
  const spans = delaysOf(used).map((delay) =>
    [first, end - 1].map((row) => aligned.delay + row * step - delay),
  );
  const lacking = aligned.values.map(
    (values) => end - first - present(values.subarray(first, end)).length,
  );
  const screened = screenSensors(setup, used, spans);
  const { values: sound } = screened.length > 0 ? alignChannels(used, sensors.length) : aligned;
  const alive = sensors.filter(({ holdOut }, i) => !holdOut && !isLifeless(screened, i)).length;
  const columns: Column[] = [];
  for (const [i, { field, name, isGauge, isGiven }] of used.entries()) {
    if (isLifeless(screened, i) && alive >= fewest) {
      columns.push({ name, values: new Float64Array(end - first), isGauge: false, isGiven: false });
      continue;
    }
    const values = onTime(sound[i], sensors[i]?.delay, step, i).slice(first, end);
    await naming({ path: field }, () => requireChange(values));
    const missing = lacking[i];
    if (missing > 0) {
      remarks.push({
        subject: excerpt(name),
        words: ` lacks ${missing} of its ${values.length} samples, which are skipped.`,
        plural: `: each lacks ${missing} of its ${values.length} samples, which are skipped.`,
      });
    }
    columns.push({ name, values, isGauge, isGiven });
  }
  const start = aligned.origin + aligned.delay + first * step;
  const ready = conditioned(columns, step, setup);
  const { steadyPart, notes: onZero } = steadyPartOf(columns, ready, { start, step, measurements });
  const stretches = spans.map(([from, to], i) => stretchOf(used[i].asRead, used[i].step, from, to));
  const byRole = <Item>(items: Item[]): { sensors: Item[]; loads: (Item | null)[] } => ({
    sensors: items.slice(0, sensors.length),
    loads: loadPlaces.map((place) => (place === null ? null : items[place])),
  });
  return {
    step,
    start,
    ...byRole(ready.values),
    stretches: byRole(stretches),
    steadyPart,
    screened,
    hasGaps: sensors.some((_, i) => lacking[i] > 0),
    notes: [...new Set([...notes, ...aligned.notes, ...mergedNotes(remarks), ...onZero])],
  };
}
