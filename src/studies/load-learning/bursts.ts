import { peak, sum } from '../../linalg/vector';

/** Rows from `first` to before `end`. */
export interface Stretch {
  first: number;
  end: number;
}

/** A load is quiet where its envelope is below this share of the peak. */
const QUIET = 0.02;
/** A lull of fewer rows does not end a burst. */
const SHORTEST_LULL = 8;
/** A load comes in bursts if they fill less than this share of the record. */
const MOSTLY_QUIET = 0.35;

/** The bursts of an envelope, or none if the load is active for much of the record. */
export function burstsOf(envelope: number[] = []): Stretch[] {
  const threshold = QUIET * peak(envelope);
  const bursts: Stretch[] = [];
  envelope.forEach((value, k) => {
    if (value <= threshold) return;
    const last = bursts.at(-1);
    if (last && k - last.end < SHORTEST_LULL) last.end = k + 1;
    else bursts.push({ first: k, end: k + 1 });
  });
  const active = sum(bursts.map(({ first, end }) => end - first));
  return active < MOSTLY_QUIET * envelope.length ? bursts : [];
}
