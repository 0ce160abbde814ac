import { InputError } from '../../../errors';
import { evenClock } from '../../clock';
import type { Channel } from '../../record';
import { cutLineIn, noteOnCutLine } from '../../text/cut-line';
import { checkChannelsSize, checkSampleCount, toChannel } from '../channel';
import { otherUnitInLabel, quantityNamed, unitInLabel } from '../labels';
import { markUsualCodes } from '../missing-codes';
import type { RecordReader } from '../reader';
import { parseUnit } from '../units';
import { ownerOf, type Piece, readSegments } from './segments';

/** Samples with their times, in seconds on the clock of the file's first channel. */
interface Stretch {
  piece: Piece;
  times: number[];
  values: number[];
  lines: number[];
  /** The times were counted from X0 and Delta_X, and have no gap. */
  isCounted: boolean;
}

/** Seconds from LabVIEW's zero, 1904, to 1970. */
const UNIX_ZERO = 2_082_844_800;
/** Delta_X is written to six decimals. */
const ROUNDING = 5e-7;
/** The share of a segment's length by which the computer's stamp on the next may be out. */
const STAMP_JITTER = 0.05;

/** LabVIEW's text format: a header, and then segments, each with or without a header of its own. */
export const lvm: RecordReader = {
  name: 'LabVIEW measurement',
  recognises: (head) => /^\s*LabVIEW Measurement/i.test(head),
  read,
};

function read(lines: string[], notes: string[]): Channel[] {
  const cut = cutLineIn(lines);
  if (cut !== null) notes.push(noteOnCutLine(cut + 1));
  const segments = readSegments(lines.slice(0, cut ?? undefined), notes);
  const all = segments.flat();
  if (all.length > 0 && !all.some(isHistory)) {
    throw new InputError(
      `The file runs against ${all[0].dimension}, so it is not a history. Use the record in time.`,
    );
  }
  const stamp = all.find((piece) => piece.stamp > 0)?.stamp ?? NaN;
  const runs = new Map<string, Stretch[]>();
  let before: Piece | undefined;
  let origin = 0;
  for (const pieces of segments) {
    const histories = pieces.filter(isHistory);
    const first = histories.length > 0 ? ownerOf(histories[0].xs, histories) : undefined;
    if (first) {
      // Where the segment's X is zero. X may run on through the file, or start again at each stamp.
      if (!(before && firstX(first) > firstX(before))) origin = first.stamp - stamp || 0;
      before = first;
    }
    const seen = new Map<string, number>();
    for (const piece of pieces) {
      if (!first || !isHistory(piece)) {
        const fault = piece.values.some(Number.isFinite) ? 'is not a history' : 'has no samples';
        notes.push(`"${piece.name}" ${fault}, and was left out.`);
        continue;
      }
      seen.set(piece.name, (seen.get(piece.name) ?? 0) + 1);
      const key = `${piece.name}\n${piece.unit}\n${seen.get(piece.name)}`;
      const stretch = stretchOf(piece, first, origin, notes);
      const earlier = runs.get(key) ?? [];
      const last = earlier.at(-1);
      if (!last || !append(last, stretch, notes)) earlier.push(stretch);
      runs.set(key, earlier);
    }
  }

  const count = Math.max(0, ...new Set([...runs.values()].map(({ length }) => length)));
  if (count > 1)
    notes.push(`The segments do not follow on in time, so they were read as ${count} runs.`);
  const channels: Channel[] = [];
  let samples = 0;
  for (let run = 0; run < count; run++) {
    for (const stretches of runs.values()) {
      if (run >= stretches.length) continue;
      const channel = channelOf(stretches[run], run, stamp, notes);
      samples += channel.values.length;
      checkChannelsSize(channels.push(channel), Math.floor(samples / channels.length));
    }
  }
  return channels;
}

const isHistory = ({ dimension, values }: Piece): boolean =>
  /^(?:time|unknown|)$/i.test(dimension) && values.some(Number.isFinite);

const firstX = ({ xs, x0 }: Piece): number => xs.find(Number.isFinite) ?? (x0 || 0);

/** A single X column holds the times of the segment's `first` channel. */
function stretchOf(piece: Piece, first: Piece, origin: number, notes: string[]): Stretch {
  const { name, samples, deltaX, xs } = piece;
  const isShared = piece !== first && xs === first.xs;
  // A single value has no step, and LabVIEW writes 1 for it.
  const hasOwnStep = isShared && samples > 1 && deltaX > 0 && deltaX !== first.deltaX;
  const isSparse = hasOwnStep || (samples < first.samples && samples > 0);
  const end = piece.values.findLastIndex(Number.isFinite) + 1;
  const rows = [...piece.values.keys()].filter(
    (i) => i < end && (!isSparse || Number.isFinite(piece.values[i])),
  );
  if (rows.length < samples) {
    notes.push(
      `A header states ${samples} samples, but "${name}" has ${rows.length}. The file may be cut short.`,
    );
  }
  const isCounted = hasOwnStep || !xs.some(Number.isFinite) || restartsWithEachWrite(piece, notes);
  const lag = samples > 1 ? piece.stamp - first.stamp || 0 : 0;
  const offset = isShared && samples > 1 && xs.some(Number.isFinite) ? piece.x0 - first.x0 || 0 : 0;
  // Stamps may move on with X0, and then tell the same lag again.
  const start = origin + offset + (firstX(piece) + offset === firstX(first) ? lag : 0);
  const times = rows.map((row, i) => start + (isCounted ? firstX(piece) + i * deltaX : xs[row]));
  const [values, lines] = [piece.values, piece.lines].map((list) => rows.map((row) => list[row]));
  return { piece, times, values, lines, isCounted };
}

function restartsWithEachWrite({ xs, samples, deltaX }: Piece, notes: string[]): boolean {
  if (!(samples > 1 && deltaX > 0 && xs.length > samples)) return false;
  if (!xs.every((x, i) => x === xs[i % samples])) return false;
  notes.push(`The times start again every ${samples} rows, which were taken to follow on.`);
  return true;
}

/** Adds `next` to `run` if it follows on, or follows after a gap that is shorter than itself. */
function append(run: Stretch, next: Stretch, notes: string[]): boolean {
  const { deltaX } = run.piece;
  const last = run.times[run.times.length - 1];
  const isSingle = next.times.length === 1 && next.piece.samples === 1;
  const length = next.times.length * deltaX;
  const gap = next.times[0] - (last + deltaX);
  const isByStamp = firstX(next.piece) <= firstX(run.piece);
  const slack = deltaX / 2 + run.times.length * ROUNDING + (isByStamp ? STAMP_JITTER * length : 0);
  const followsOn =
    !isSingle && Math.abs(gap) <= Math.min(slack, length / 2) && (isByStamp || next.isCounted);
  if (!isSingle && next.piece.deltaX !== deltaX) return false;
  if (!followsOn && !(next.times[0] > last && (isSingle || gap < length))) return false;
  if (followsOn && Math.abs(gap) > deltaX) {
    notes.push('Segments whose times nearly follow on were joined without a gap.');
  }
  checkSampleCount(run.times.length + next.times.length);
  next.times.forEach((time, i) => {
    run.times.push(followsOn ? time - gap : time);
    run.values.push(next.values[i]);
    run.lines.push(next.lines[i]);
  });
  run.isCounted &&= followsOn && next.isCounted;
  return true;
}

function channelOf(stretch: Stretch, run: number, stamp: number, notes: string[]): Channel {
  const { piece, times, lines, isCounted } = stretch;
  markUsualCodes(stretch.values, piece.name, notes);
  let values: ArrayLike<number> = stretch.values;
  let step: number | null = piece.deltaX;
  if (!isCounted && times.length > 1) {
    const clock = evenClock(times, lines);
    if (clock.note) notes.push(clock.note);
    [values, step] = [clock.place(values), clock.step];
  } else if (Number.isNaN(step) || (piece.samples === 1 && step === 1)) {
    step = null;
  } else if (
    step < 0.01 &&
    step === Number(step.toFixed(6)) &&
    (1 / step) % 1 > 1e-6 &&
    (1 / step) % 1 < 1 - 1e-6
  ) {
    const error = Number(((100 * ROUNDING) / step).toPrecision(1));
    notes.push(`LabVIEW rounds the step, here to ${step} s, so it may be out by ${error} %.`);
  }
  const isAbsolute = times[0] > UNIX_ZERO;
  const written = {
    name: run === 0 ? piece.name : `${piece.name}, run ${run + 1}`,
    values,
    step,
    ...(isAbsolute ? { epoch: times[0] - UNIX_ZERO } : { start: times[0], epoch: stamp }),
    conversion: piece.unit ? parseUnit(piece.unit) : unitInLabel(piece.name),
    writtenUnit: piece.unit || otherUnitInLabel(piece.name),
    // A channel keeps a name such as "Acceleration_0" whatever is wired to it, so its unit comes first.
    quantity: parseUnit(piece.unit) ? undefined : quantityNamed(piece.name),
  };
  return toChannel(written, notes);
}
