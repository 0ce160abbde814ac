// Saved models hold these fingerprints, so what goes into one must never change.
import { hash } from '../../../signals/random';
import type { Stretch } from '../../../structure/fit-record';
import { caches } from '../../execution/cache';

/** In single precision, so that the same numbers match in a text file and in a binary one. */
const fingerprintOf = caches.stageOf(1, (values: Float64Array): string => {
  const bytes = new DataView(new ArrayBuffer(4 * values.length));
  // NaN and zero each have more than one pattern of bits.
  values.forEach((value, k) => bytes.setFloat32(4 * k, value || 0, true));
  return `${values.length}-${hash(new Uint8Array(bytes.buffer)).toString(36)}`;
});

/** `from` and `to` are seconds from the channel's own first sample. */
export function stretchOf(values: Float64Array, step: number, from: number, to: number): Stretch {
  const [first, last] = [from, to].map((time) => Math.max(0, Math.round(time / step)));
  return { fingerprint: fingerprintOf(values), first, last };
}
