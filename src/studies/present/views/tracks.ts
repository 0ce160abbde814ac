// The numbers behind the charts of a finished run. A track is one panel of a chart.
import { column } from '../../../linalg/matrix';
import { peak, range } from '../../../linalg/vector';
import { withFrame } from '../../../scenario/sensors';
import { powerSpectrum } from '../../../signals/fourier';
import { peakIndices } from '../../../signals/thin';
import { outputLabel } from '../../../structure/labels';
import { placeAt } from '../../../structure/positions';
import type { Motion, Output } from '../../../structure/quantities';
import { QUANTITIES } from '../../../structure/quantities';
import { inputDeviation, inputHistory, outputDeviation, outputHistory } from '../../histories';
import { rowAt, timeOf } from '../../prepare/clock';
import type { Run } from '../../run/estimator';
import { SCORED } from '../../scoring/scores';
import type { PreparedStudy } from '../../study';
import { loadLabel, loadUnitLabel } from '../labels';

export interface Trace {
  /** An estimator's index, or the truth or recording that it is held against. */
  source: number | 'reference';
  x: Float64Array;
  y: Float64Array;
  deviation?: Float64Array;
}

export interface Track {
  title: string;
  unit: string;
  traces: Trace[];
  /** The traces are errors, so their bands lie about zero. */
  ofErrors?: boolean;
}

export interface Focus {
  /** From 1. */
  point: number;
  load: number;
  acceleration: boolean;
  /** Each estimate less its reference, where there is one. */
  errors: boolean;
  /** Seconds. */
  zoom?: [number, number];
}

/** By the estimator's index; absent where it was refused or is still to come. */
export type Runs = (Run | undefined)[];

type Signal = Omit<Trace, 'x'>;
interface FullTrack extends Omit<Track, 'traces'> {
  signals: Signal[];
}

/** About one bucket for every two pixels of a wide chart. */
const BUCKETS = 500;
const STEPPER_ROWS = 120;

function perRun<T>(runs: Runs, make: (run: Run) => T | undefined): (T & { source: number })[] {
  return runs.flatMap((run, source) => {
    const made = run && make(run);
    return made ? [{ ...made, source }] : [];
  });
}

const reference = (y: Float64Array | null | undefined): Signal[] =>
  y ? [{ source: 'reference', y }] : [];

function loadTrack(study: PreparedStudy, runs: Runs, { load }: Focus): FullTrack {
  const { truth, recordings, structure } = study;
  const spec = study.input.scenario.loads[load - 1];
  return {
    title: loadLabel(structure, spec),
    unit: loadUnitLabel(spec),
    signals: [
      ...reference(truth ? column(inputHistory(truth), load - 1) : recordings?.loads[load - 1]),
      ...perRun(runs, ({ response, uncertainty }) => ({
        y: column(inputHistory(response), load - 1),
        deviation: column(inputDeviation(uncertainty), load - 1),
      })),
    ],
  };
}

function motionTrack(
  study: PreparedStudy,
  runs: Runs,
  output: Output,
  recorded?: Float64Array,
): FullTrack {
  return {
    title: `${outputLabel(study.structure, output)}${recorded ? ', held out' : ''}`,
    unit: QUANTITIES[output.kind].unit,
    signals: [
      ...reference(recorded ?? (study.truth && outputHistory(study.truth, [output]).data)),
      ...perRun(runs, ({ response, uncertainty }) => ({
        y: outputHistory(response, [output]).data,
        deviation: outputDeviation(study.model, uncertainty, [output]).data,
      })),
    ],
  };
}

function fullTracks(study: PreparedStudy, runs: Runs, focus: Focus): FullTrack[] {
  const kinds: Motion[] = [
    ...(focus.acceleration ? (['acceleration'] as const) : []),
    'velocity',
    'displacement',
  ];
  return [
    loadTrack(study, runs, focus),
    ...study.heldOut.map(({ sensor, values }) =>
      motionTrack(study, runs, withFrame(sensor), values),
    ),
    ...kinds.map((kind) =>
      motionTrack(study, runs, { kind, ...placeAt(study.structure, focus.point) }),
    ),
  ];
}

function picked(study: PreparedStudy, { source, y, deviation }: Signal, rows: number[]): Trace {
  const pick = (values: Float64Array): Float64Array =>
    Float64Array.from(rows, (row) => values[row]);
  return {
    source,
    x: Float64Array.from(rows, (row) => timeOf(study, row)),
    y: pick(y),
    deviation: deviation && pick(deviation),
  };
}

/** Fine within the zoom, and coarse outside it so that a pan has something to show. */
function thinned(study: PreparedStudy, signal: Signal, zoom?: Focus['zoom']): Trace {
  const { rows } = study;
  const [first, end] = zoom
    ? [rowAt(study, zoom[0]) - 1, rowAt(study, zoom[1]) + 2].map((row) =>
        Math.max(0, Math.min(rows, Math.round(row))),
      )
    : [0, rows];
  return picked(study, signal, [
    ...peakIndices(signal.y, BUCKETS / 4, 0, first),
    ...peakIndices(signal.y, BUCKETS, first, end),
    ...peakIndices(signal.y, BUCKETS / 4, end, rows),
  ]);
}

function asErrors(track: FullTrack): FullTrack {
  const [right, ...estimates] = track.signals;
  if (right?.source !== 'reference') return track;
  const signals = estimates.map((one) => ({
    ...one,
    y: one.y.map((value, row) => value - right.y[row]),
  }));
  return { title: `error in the ${track.title}`, unit: track.unit, signals, ofErrors: true };
}

function histories(study: PreparedStudy, runs: Runs, focus: Focus): Track[] {
  const tracks = fullTracks(study, runs, focus);
  return (focus.errors ? tracks.map(asErrors) : tracks).map(({ signals, ...track }) => ({
    ...track,
    traces: signals.map((signal) => thinned(study, signal, focus.zoom)),
  }));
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
    motionTrack(study, runs, { kind: 'displacement', ...placeAt(study.structure, focus.point) }),
  ];
  return tracks.map(({ title, unit, signals }) => ({
    title: `variance of the error in the ${title}`,
    unit: `${unit.includes('/') ? `(${unit})` : unit}²`,
    traces: signals.flatMap(({ source, deviation }) =>
      deviation ? thinned(study, { source, y: deviation.map((value) => value ** 2) }) : [],
    ),
  }));
}

function floors(study: PreparedStudy, runs: Runs): Track[] {
  return SCORED.filter((quantity) => quantity !== 'input').map((quantity) => ({
    title: `error in ${quantity}`,
    unit: 'δ',
    traces: perRun(runs, ({ byPoint }) => {
      const errors = byPoint?.[quantity];
      const points = errors && peakIndices(errors, BUCKETS);
      return (
        points && {
          x: Float64Array.from(points, (i) => study.structure.points[i]),
          y: Float64Array.from(points, (i) => errors[i]),
        }
      );
    }),
  }));
}

/** At each lag, the channel whose autocorrelation is the largest. */
function innovations(_study: PreparedStudy, runs: Runs): Track[] {
  const traces = perRun(runs, ({ score }) => {
    const channels = score.whiteness?.autocorrelations;
    const largest = (lag: number): number =>
      (channels ?? []).reduce(
        (most, values) => (Math.abs(values[lag]) > Math.abs(most) ? values[lag] : most),
        0,
      );
    const lags = channels && range(channels[0].length);
    return (
      lags && { x: Float64Array.from(lags, (lag) => lag + 1), y: Float64Array.from(lags, largest) }
    );
  });
  return [{ title: 'autocorrelation of the innovations, in the worst channel', unit: '', traces }];
}

/** A stretch of samples, none left out, around the first sensor's largest reading. */
function theory(study: PreparedStudy, runs: Runs, focus: Focus): Track[] {
  const [sensor] = study.sensors;
  const readings = column(study.problem.y, 0);
  const largest = peak(readings);
  const count = Math.min(study.rows, STEPPER_ROWS);
  const centre = readings.findIndex((value) => Math.abs(value) === largest);
  const rows = range(count, Math.max(0, Math.min(study.rows - count, centre - count / 2)));
  const { signals, ...load } = loadTrack(study, runs, focus);
  return [
    {
      title: `measured ${outputLabel(study.structure, sensor)}`,
      unit: QUANTITIES[sensor.kind].unit,
      traces: [picked(study, { source: 'reference', y: readings }, rows)],
    },
    { ...load, traces: signals.map((signal) => picked(study, signal, rows)) },
  ];
}

export const TRACK_VIEWS = { histories, spectra, variance, floors, innovations, theory };
export type TrackView = keyof typeof TRACK_VIEWS;
