// What was learnt of a load, in words.
import type { Doubt, LoadModel, LoadPart } from '../../../estimators/priors/load-model';
import { multiply } from '../../../linalg/dense';
import { solve } from '../../../linalg/general';
import { fromColumns, generate, subtract, transpose } from '../../../linalg/matrix';
import { peak, peakIndex, rms } from '../../../linalg/vector';
import { listed } from '../../../messages';
import { burstsOf, type Stretch } from '../../load-learning/bursts';
import { isResonance } from '../../load-learning/learner';

/** A load's estimate, its standard deviation, and the time of each row. */
export interface LoadEstimate {
  values: Float64Array;
  deviations: Float64Array;
  timeOf(row: number): number;
}

export interface Description {
  /** Such as "a steady tone at 1.27 Hz". */
  summary: string;
  /** In seconds, for a load that comes in bursts. */
  bursts?: { start: number; end: number; time: number }[];
}

const COUNTS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];
const MOST_TIMES = 5;
/** A burst is named if the estimate moves within it by this many standard deviations. */
const DISTINCT = 4;
/** A burst leaves the load changed if this share of its swing remains. */
const LASTING = 0.6;
/** A burst is short if it lasts less than this share of the record. */
const SHORT = 0.1;

export const DOUBTS: Record<Doubt, string> = {
  unseen:
    "A richer model was likelier, but was set aside: these sensors cannot check the load's slow part.",
  misfit:
    "A richer model was likelier, but was set aside: it may only explain an error in the structure's model.",
};

const figure = (value: number = NaN): string => String(Number(value.toPrecision(3)));

function resonancesIn(parts: LoadPart[], one: string, several: string): string[] {
  const hertz = parts.map(({ frequency = NaN }) => frequency).sort((a, b) => a - b);
  if (hertz.length === 0) return [];
  return [`${hertz.length > 1 ? several : one} ${listed(hertz.map((value) => figure(value)))} Hz`];
}

/** The estimate, less a least-squares sinusoid for each steady tone. */
function withoutTones({ values, timeOf }: LoadEstimate, parts: LoadPart[]): Float64Array {
  const hertz = parts.filter(({ steady }) => steady).map(({ frequency = 0 }) => frequency);
  if (hertz.length === 0) return values;
  const waves = generate(2 * hertz.length, values.length, (i, k) =>
    Math.cos(2 * Math.PI * hertz[i >> 1] * timeOf(k) + ((i & 1) * Math.PI) / 2),
  );
  const [load, columns] = [fromColumns([values]), transpose(waves)];
  const weights = solve(multiply(waves, columns), multiply(waves, load));
  return subtract(load, multiply(columns, weights)).data;
}

function eventIn(
  { first, end }: Stretch,
  { values, deviations }: LoadEstimate,
  envelope: number[],
): { row: number; lasts: boolean } | undefined {
  const strongest = first + peakIndex(envelope.slice(first, end));
  const before = values[first - 1] ?? 0;
  const swings = values.slice(first, end + 1).map((value) => Math.abs(value - before));
  const swing = peak(swings);
  if (swing < DISTINCT * rms(deviations.subarray(first, end))) return undefined;
  const lasts = end < values.length && swings[swings.length - 1] > LASTING * swing;
  return { row: lasts ? strongest : first + swings.indexOf(swing), lasts };
}

function describeBursts(
  { parts, envelope = [] }: LoadModel,
  estimate: LoadEstimate,
): Description | undefined {
  const toneless = { ...estimate, values: withoutTones(estimate, parts) };
  const events = burstsOf(envelope).flatMap((stretch) => {
    const event = eventIn(stretch, toneless, envelope);
    return event ? [{ ...stretch, ...event }] : [];
  });
  if (events.length === 0) return undefined;
  const { timeOf } = estimate;
  const bursts = events.map(({ first, end, row }) => ({
    start: timeOf(first),
    end: timeOf(end - 1),
    time: timeOf(row),
  }));
  const short = events.every(({ first, end }) => end - first < SHORT * envelope.length);
  const noun = events.every(({ lasts }) => lasts)
    ? 'sudden change'
    : short
      ? 'short burst'
      : 'burst';
  const count = `${COUNTS[events.length - 1] ?? events.length} ${noun}${events.length > 1 ? 's' : ''}`;
  const times = listed(bursts.map(({ time }) => time.toFixed(short ? 2 : 1)));
  return { summary: events.length > MOST_TIMES ? count : `${count}, at ${times} s`, bursts };
}

export function describeLoad(model: LoadModel, estimate: LoadEstimate): Description {
  const { parts, envelope } = model;
  const tones = resonancesIn(
    parts.filter(({ steady }) => steady),
    'a steady tone at',
    'steady tones at',
  );
  const bursts = describeBursts(model, estimate);
  if (bursts) return { ...bursts, summary: [...tones, bursts.summary].join(', and ') };

  const random = parts.filter(({ steady }) => !steady);
  const background = random
    .filter((part) => !isResonance(part))
    .map(({ prior = 'matern' }) => `a ${prior === 'matern' ? 'smooth' : 'rough'} random load`);
  const bands = resonancesIn(
    random.filter(isResonance),
    'a band of frequencies around',
    'bands of frequencies around',
  );
  const varying = envelope
    ? ` whose strength varies, and is greatest near ${estimate.timeOf(peakIndex(envelope)).toFixed(1)} s`
    : '';
  const rest = random.length > 0 ? [[...background, ...bands].join(' with ') + varying] : [];
  return { summary: [...tones, ...rest].join(', and ') };
}
