import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Uniform draws on [0, 1). Different streams of one seed are independent. */
export function uniformSource(seed: number, stream: number = 0): () => number {
  const generator = xoroshiro128plus(seed ^ Math.imul(stream, 0x9e3779b1));
  // The first draws of nearby seeds are alike until the generator has jumped once.
  generator.jump();
  return () => uniformFloat64(generator);
}

/** Standard normal draws, by the Box–Muller transform. */
export function gaussianSource(seed: number, stream: number = 0): () => number {
  const uniform = uniformSource(seed, stream);
  return () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** FNV-1a, in 32 bits. */
export function hash(bytes: Uint8Array): number {
  let value = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) value = Math.imul(value ^ bytes[i], 0x01000193);
  return value >>> 0;
}
