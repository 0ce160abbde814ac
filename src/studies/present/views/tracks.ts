// The numbers behind the charts of a finished run.
import { column } from '../../../linalg/matrix';
import { peakIndex, range } from '../../../linalg/vector';
import { powerSpectrum } from '../../../signals/spectra/power';
import { peakIndices } from '../../../signals/thin';
import { positionIn } from '../../../structure/geometry';
import { outputLabel } from '../../../structure/labels';
import { MOTIONS, QUANTITIES } from '../../../structure/quantities';
import { SCORED } from '../../scoring/scores';
import type { PreparedStudy } from '../../study';
import { integration } from './integration';
import { outputTracks } from './outputs';
import { readings } from './readings';
import {
  asErrors,
  BUCKETS,
  type Focus,
  type FullTrack,
  loadTrack,
  motionTrack,
  perRun,
  picked,
  type Runs,
  thinned,
  thinnedTrack,
  type Track,
} from './signals';

const STEPPER_ROWS = 120;

function fullTracks(study: PreparedStudy, runs: Runs, focus: Focus): FullTrack[] {
  const kinds = MOTIONS.filter((kind) => kind === 'displacement' || focus[kind]);
  return [
    loadTrack(study, runs, focus),
    ...study.heldOut.map((heldOut) => motionTrack(study, runs, heldOut.sensor, heldOut)),
    ...kinds.map((kind) => motionTrack(study, runs, { kind, ...focus.site })),
  ];
}

function histories(study: PreparedStudy, runs: Runs, focus: Focus): Track[] {
  const tracks = fullTracks(study, runs, focus);
  const shown = focus.errors ? tracks.map(asErrors) : tracks;
  return [readings(study, focus), ...shown.map((track) => thinnedTrack(study, track, focus.zoom))];
}

function spectra(study: PreparedStudy, runs: Runs, focus: Focus): Track[] {
  return fullTracks(study, runs, focus).map(({ title, unit, signals }) => ({
    title,
    unit: `${unit.includes('/') ? `(${unit})` : unit}²/Hz`,
    traces: signals.map(({ source, y }) => {
      const { hertz, density } = powerSpectrum(y, study.step);
      return { source, x: hertz, y: density };
    }),
  }));
}

function variance(study: PreparedStudy, runs: Runs, focus: Focus): Track[] {
  const tracks = [
    loadTrack(study, runs, focus),
    motionTrack(study, runs, { kind: 'displacement', ...focus.site }),
  ];
  return tracks.map(({ title, unit, signals }) => ({
    title: `variance of the error in the ${title}`,
    unit: `${unit.includes('/') ? `(${unit})` : unit}²`,
    traces: signals.flatMap(({ source, deviation }) =>
      deviation ? thinned(study, { source, y: deviation.map((value) => value ** 2) }) : [],
    ),
  }));
}

function floors({ structure: { geometry } }: PreparedStudy, runs: Runs): Track[] {
  return SCORED.filter((quantity) => quantity !== 'input').map((quantity) => ({
    title: `error in ${quantity}`,
    unit: '%',
    traces: perRun(runs, ({ byPoint }) => {
      const errors = byPoint?.[quantity];
      const points = errors && peakIndices(errors, BUCKETS);
      return (
        points && {
          x: Float64Array.from(points, (i) => positionIn(geometry, geometry.nodes[i].site)),
          y: Float64Array.from(points, (i) => 100 * errors[i]),
        }
      );
    }),
  }));
}

/** At each lag, the channel whose autocorrelation is the largest. */
function innovations(_study: PreparedStudy, runs: Runs): Track[] {
  const traces = perRun(runs, ({ score }) => {
    const channels = score.whiteness?.autocorrelations;
    if (!channels) return undefined;
    const y = Float64Array.from(channels[0], (_, lag) => {
      const values = channels.map((channel) => channel[lag]);
      return values[peakIndex(values)] ?? 0;
    });
    return { x: y.map((_, lag) => lag + 1), y };
  });
  return [{ title: 'autocorrelation of the innovations, in the worst channel', unit: '', traces }];
}

/** A stretch of samples, none left out, around the first sensor's largest reading. */
function theory(study: PreparedStudy, runs: Runs, focus: Focus): Track[] {
  const [sensor] = study.sensors;
  const read = column(study.problem.y, 0);
  const count = Math.min(study.rows, STEPPER_ROWS);
  const centre = peakIndex(read);
  const rows = range(count, Math.max(0, Math.min(study.rows - count, centre - count / 2)));
  const { signals, ...load } = loadTrack(study, runs, focus);
  return [
    {
      title: `measured ${outputLabel(study.structure.geometry, sensor)}`,
      unit: QUANTITIES[sensor.kind].unit,
      traces: [picked(study, { source: 'reference', y: read }, rows)],
    },
    { ...load, traces: signals.map((signal) => picked(study, signal, rows)) },
  ];
}

export const TRACK_VIEWS = {
  histories,
  spectra,
  variance,
  floors,
  innovations,
  theory,
  integration,
  outputs: outputTracks,
};
export type TrackView = keyof typeof TRACK_VIEWS;
