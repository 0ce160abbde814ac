import { range } from '../../linalg/vector';
import type { RigOutline } from './rig';

/** Seconds on the screen that are added after a push, so that the structure can ring down. */
const TAIL_SECONDS = 2;
/** So that a long push still fits in a link. It rounds to a ten-thousandth of the full force. */
const STEPS = 1e4;

/** A push as a record in CSV, from rest at t = 0. `forces` are shares of the full force. */
export function pushRecord(
  forces: readonly number[],
  { step, fullForce, slowdown, window }: RigOutline,
): string {
  const tail = Math.max(window + 1, Math.ceil(TAIL_SECONDS / slowdown / step));
  const shares = forces.map((force) => Math.round(force * STEPS));
  const end = Math.max(shares.length, shares.findLastIndex(Boolean) + 1 + tail);
  const rows = range(end + 1).map((k) =>
    [k * step, ((shares[k - 1] ?? 0) * fullForce) / STEPS].map((value) => +value.toPrecision(12)),
  );
  return ['time (s),force (N)', ...rows, ''].join('\n');
}
