// What the sensors recorded, each in a lane of its own.
import { column } from '../../../linalg/matrix';
import { range } from '../../../linalg/vector';
import type { Sensor } from '../../../scenario/schema';
import { withoutHeldOut } from '../../../scenario/setup';
import { bridged } from '../../../signals/band-pass';
import { evenSample } from '../../../signals/thin';
import { shortSiteLabel } from '../../../structure/labels';
import { hasPlace, QUANTITIES } from '../../../structure/quantities';
import { byPosition } from '../../../structure/site';
import { sensorCheckOf } from '../../sensor-check';
import type { PreparedStudy } from '../../study';
import { BUCKETS, type Focus, picked, thinned, type Trace, type Track } from './signals';

/** More would be too thin to read. */
const MOST_READINGS = 5;
/** A point with a longer name goes by its number, since the margin is narrow. */
const LONGEST_NAME = 10;

function laneLabel({ structure }: PreparedStudy, sensor: Sensor, index: number): string {
  const { kind, name, face } = sensor;
  if (name) return name;
  if (!hasPlace(kind)) return `${QUANTITIES[kind].name} ${index + 1}`;
  const { geometry } = structure;
  const named = shortSiteLabel(geometry, sensor);
  const place =
    named.length > LONGEST_NAME ? shortSiteLabel({ scale: geometry.scale }, sensor) : named;
  return `${place} ${QUANTITIES[kind].sensor.code}${face ? ` ${face}` : ''}`;
}

/** Where the trace of a sensor, from 0, breaks for the samples that the check took out. */
function takenOut(study: PreparedStudy, index: number, y: Float64Array): Trace | undefined {
  const { recordings, setup, structure, step } = study;
  const late = (setup.sensors[index].delay ?? 0) + (structure.sensorLag ?? 0);
  const rows = (recordings?.screened ?? [])
    .flatMap(({ sensor, times }) => (sensor === index ? times : []))
    .map((time) => Math.round((time - late) / step))
    .filter((row) => row >= 0 && row < y.length);
  if (rows.length === 0) return undefined;
  return picked(study, { source: 'reference', y: bridged(y) }, evenSample(rows, 2 * BUCKETS));
}

/** The sensors in order of position, or an even choice of them. A faulty one is shown before any other. */
export function readings(study: PreparedStudy, { zoom }: Focus): Track {
  const { setup, recordings, problem } = study;
  const inOrder = (list: number[]): number[] =>
    list.toSorted((a, b) => byPosition(setup.sensors[a], setup.sensors[b]));
  const given = withoutHeldOut(setup, range(setup.sensors.length));
  const faulty = [...new Set(sensorCheckOf(study)?.findings.map(({ sensor }) => sensor - 1))];
  const sound = inOrder(given.filter((i) => !faulty.includes(i)));
  const room = Math.max(0, MOST_READINGS - faulty.length);
  const shown = [
    ...faulty.slice(0, MOST_READINGS),
    ...(room > 1 ? evenSample(sound, room) : sound.slice(0, room)),
  ];
  const traces = inOrder(shown).map((i) => {
    const y = recordings?.sensors[i] ?? column(problem.y, given.indexOf(i));
    return {
      ...thinned(study, { source: 'reference', y }, zoom),
      name: laneLabel(study, setup.sensors[i], i),
      unit: QUANTITIES[setup.sensors[i].kind].unit,
      ...(faulty.includes(i) && { faulty: true, takenOut: takenOut(study, i, y) }),
    };
  });
  const count = sound.length + faulty.length;
  const title = traces.length < count ? `${traces.length} of the ${count} sensors` : '';
  return { part: 'readings', title, unit: '', traces };
}
