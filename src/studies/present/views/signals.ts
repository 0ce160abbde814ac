// The histories of a finished run, and their thinning for a chart. A track is one panel of it.
import { column } from '../../../linalg/matrix';
import { peakIndices, withBulges } from '../../../signals/thin';
import { outputLabel } from '../../../structure/labels';
import { type Output, QUANTITIES } from '../../../structure/quantities';
import { sameSite, type Site, siteOf } from '../../../structure/site';
import { caches } from '../../execution/cache';
import { loadHistory, outputDeviation, outputHistory } from '../../histories';
import { rowAt, timeOf } from '../../prepare/clock';
import type { Run } from '../../run/estimator';
import type { PreparedStudy } from '../../study';
import { loadLabel, loadUnitLabel } from '../labels';

export interface Trace {
  /** An estimator's index, or the truth or recording that it is held against. */
  source: number | 'reference';
  x: Float64Array;
  y: Float64Array;
  deviation?: Float64Array;
  /** Of a sensor's readings. */
  name?: string;
  unit?: string;
  faulty?: boolean;
  /** The places of the samples that count as missing for its fault. */
  takenOut?: Pick<Trace, 'x' | 'y'>;
}

export interface Track {
  title: string;
  unit: string;
  traces: Trace[];
  /** The traces are errors, so their bands lie about zero. */
  ofErrors?: boolean;
  /** Its part in the story. A check is a sensor that was held out. */
  part?: 'readings' | 'load' | 'check' | 'motion';
  /** Whether the point has a sensor. */
  sensed?: boolean;
  /** δ of its one trace, where that is no method's. */
  error?: number;
}

export interface Focus {
  site: Site;
  /** From 1. */
  load: number;
  output?: Output;
  velocity: boolean;
  acceleration: boolean;
  /** Each estimate less its reference, where there is one. */
  errors: boolean;
  /** Seconds. */
  zoom?: [number, number];
}

/** By the estimator's index; absent where it was refused or is still to come. */
export type Runs = (Run | undefined)[];

type Signal = Omit<Trace, 'x'>;
export interface FullTrack extends Omit<Track, 'traces'> {
  signals: Signal[];
}

/** About one bucket for every two pixels of a wide chart. */
export const BUCKETS = 500;

export function perRun<T>(
  runs: Runs,
  make: (run: Run) => T | undefined,
): (T & { source: number })[] {
  return runs.flatMap((run, source) => {
    const made = run && make(run);
    return made ? [{ ...made, source }] : [];
  });
}

const reference = (y: Float64Array | null | undefined): Signal[] =>
  y ? [{ source: 'reference', y }] : [];

export function loadTrack(study: PreparedStudy, runs: Runs, { load }: Focus): FullTrack {
  const { truth, recordings, structure } = study;
  const spec = study.setup.loads[load - 1];

  return {
    part: 'load',
    title: loadLabel(structure.geometry, spec),
    unit: loadUnitLabel(spec),
    signals: [
      ...reference(truth ? loadHistory(truth, load - 1) : recordings?.loads[load - 1]),
      ...perRun(runs, ({ response, uncertainty }) => ({
        y: loadHistory(response, load - 1),
        deviation: column(uncertainty.inputVariance, load - 1).map(Math.sqrt),
      })),
    ],
  };
}

const REMEMBERED_DEVIATIONS = 6;

/** It can take another run of the method, which a zoom must not repeat. */
export const deviationOf = caches.stageOf(
  REMEMBERED_DEVIATIONS,
  ({ response, uncertainty }: Run, output: Output) =>
    outputDeviation(response.model, uncertainty, [output]).data,
);

export function motionTrack(
  study: PreparedStudy,
  runs: Runs,
  output: Output,
  heldOut?: PreparedStudy['heldOut'][number],
): FullTrack {
  const recorded = heldOut?.values;
  const mark = heldOut?.inSample ? ', in-sample' : ', held out';
  return {
    part: recorded ? 'check' : 'motion',
    sensed: study.sensors.some((sensor) => sameSite(siteOf(sensor), siteOf(output))),
    title: `${outputLabel(study.structure.geometry, output)}${recorded ? mark : ''}`,
    unit: QUANTITIES[output.kind].unit,
    signals: [
      ...reference(recorded ?? (study.truth && outputHistory(study.truth, [output]).data)),
      ...perRun(runs, (run) => ({
        y: outputHistory(run.response, [output]).data,
        deviation: deviationOf(run, output),
      })),
    ],
  };
}

export function picked(
  study: PreparedStudy,
  { source, y, deviation }: Signal,
  rows: number[],
): Trace {
  // `Float64Array.from` with a mapping goes through an iterator, and is several times slower.
  const drawn = new Float64Array(rows);
  const pick = (values: Float64Array): Float64Array => drawn.map((row) => values[row]);
  return {
    source,
    x: drawn.map((row) => timeOf(study, row)),
    y: pick(y),
    deviation: deviation && pick(deviation),
  };
}

/** Fine within the zoom, and coarse outside it so that a pan has something to show. */
export function thinned(study: PreparedStudy, signal: Signal, zoom?: Focus['zoom']): Trace {
  const { rows } = study;
  const [first, end] = zoom
    ? [rowAt(study, zoom[0]) - 1, rowAt(study, zoom[1]) + 2].map((row) =>
        Math.max(0, Math.min(rows, Math.round(row))),
      )
    : [0, rows];
  const drawn = [
    ...peakIndices(signal.y, BUCKETS / 4, 0, first),
    ...peakIndices(signal.y, BUCKETS, first, end),
    ...peakIndices(signal.y, BUCKETS / 4, end, rows),
  ];
  return picked(study, signal, signal.deviation ? withBulges(signal.deviation, drawn) : drawn);
}

export function thinnedTrack(
  study: PreparedStudy,
  { signals, ...track }: FullTrack,
  zoom?: Focus['zoom'],
): Track {
  return { ...track, traces: signals.map((signal) => thinned(study, signal, zoom)) };
}

export function asErrors(track: FullTrack): FullTrack {
  const [right, ...estimates] = track.signals;
  if (right?.source !== 'reference') return track;
  const signals = estimates.map((one) => ({
    ...one,
    y: one.y.map((value, row) => value - right.y[row]),
  }));
  return { ...track, title: `error in the ${track.title}`, signals, ofErrors: true };
}
