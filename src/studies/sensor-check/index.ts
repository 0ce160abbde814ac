// Is each sensor sound? Its own samples show some faults, and the other sensors show the rest.
import { fromColumns } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import { sensorLabel } from '../../scenario/sensors';
import type { Measured } from '../../scenario/setup';
import { present } from '../../signals/statistics';
import { caches } from '../execution/cache';
import type { Recordings } from '../prepare/inputs/measurements';
import type { Screened } from '../prepare/inputs/screening';
import { problemFor } from '../prepare/problem';
import {
  type Mismatch,
  mismatch,
  faultySamples,
  neverChanging,
  noneBlamed,
} from '../present/sentences/sensors';
import type { PreparedStudy } from '../study';
import type { Blame } from './blame';
import { crossCheck } from './cross-check';
import type { SensorFinding } from './finding';

export interface SensorCheck {
  findings: SensorFinding[];
  /** Where the sensors disagree, and none can be blamed. */
  doubt?: string;
}

/** A sensor with fewer than this share of the fullest one's samples would leave too little to compare. */
const FULL_ENOUGH = 0.8;
/** A gain this near to 1, or a delay this near to a whole number of samples, is taken for it. */
const ROUNDED = { gain: 0.12, delay: 0.25 };

function ownFinding(
  { setup, start }: PreparedStudy,
  { sensor, fault, times }: Screened,
): SensorFinding {
  const [name, found] = [sensorLabel(setup.sensors[sensor]), { sensor: sensor + 1, fault }];
  if (times.length === 0) return { ...found, message: neverChanging(name), leftOut: true };
  const { pinsQx } = setup as Measured;
  const message = faultySamples(
    name,
    fault,
    times.map((time) => start + time),
    pinsQx,
  );
  return { ...found, message, ...(!pinsQx && { samples: times.length }) };
}

function mismatchOf({ scale = 1, delay = 0 }: Sensor, blame: Blame, step: number): Mismatch {
  const { fault, miss } = blame;
  const gain =
    Math.abs(Math.abs(blame.gain) - 1) < ROUNDED.gain ? Math.sign(blame.gain) : blame.gain;
  const whole = Math.round(blame.delay);
  const late = step * (Math.abs(blame.delay - whole) < ROUNDED.delay ? whole : blame.delay);
  const cure = {
    ...(gain !== 1 && { scale: gain === -1 ? -scale : Number((scale / gain).toPrecision(3)) }),
    ...(late !== 0 && { delay: Number((delay + late).toPrecision(3)) }),
  };
  return { fault, gain, late, miss, ...(Object.keys(cure).length > 0 && { cure }) };
}

/** The sensors that can be compared, held out or not. The check changes no estimate. */
function comparable({ sensors, screened }: Recordings): number[] {
  const spoilt = screened.filter(({ fault }) => fault !== 'spike').map(({ sensor }) => sensor);
  const counts = sensors.map((values, i) => (spoilt.includes(i) ? 0 : present(values).length));
  return range(sensors.length).filter((i) => counts[i] > FULL_ENOUGH * Math.max(...counts));
}

/** Undefined for a simulation. */
export const sensorCheckOf = caches.stageOf(1, (study: PreparedStudy): SensorCheck | undefined => {
  const { recordings, setup, model, step } = study;
  if (!recordings) return undefined;
  const own = recordings.screened.map((one) => ownFinding(study, one));
  const compared = comparable(recordings);
  if (compared.length <= model.loads.length) return { findings: own };

  const problem = problemFor(
    study,
    compared.map((i) => setup.sensors[i]),
    fromColumns(compared.map((i) => recordings.sensors[i])),
  );
  const { blamed, discord } = crossCheck(problem, model.eigenvalues, setup.measurements?.band);
  const others = blamed.map((blame): SensorFinding => {
    const index = compared[blame.sensor];
    const found = mismatchOf(setup.sensors[index], blame, step);
    const message = mismatch(sensorLabel(setup.sensors[index]), found);
    return {
      sensor: index + 1,
      fault: blame.fault,
      message,
      ...(found.cure && { cure: found.cure }),
    };
  });
  const isFew = compared.length === model.loads.length + 1;
  return {
    findings: [...own, ...others].sort((a, b) => a.sensor - b.sensor),
    doubt: discord === undefined ? undefined : noneBlamed(discord, compared.length, isFew),
  };
});
