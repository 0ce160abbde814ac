import { Refusal } from '../../errors';
import { LIMITS } from '../../limits';
import { sizesOf, type VaryingSystem } from '../system';

/** About how many square matrices of the window's size are held at once. */
const MATRICES_HELD = 8;

export function requireWindowFitsMemory(
  system: VaryingSystem,
  length: number,
  samples: number,
): void {
  const { n, m, d } = sizesOf(system);
  const longest = Math.floor(Math.sqrt(LIMITS.arrayEntries / MATRICES_HELD) / Math.max(d, m));
  if (length > longest) {
    throw new Refusal(
      `A window of ${length - 1} steps with ${d} sensors and ${m} loads needs too much memory for truncation: ` +
        `use at most ${Math.max(0, longest - 1)} steps, or fewer sensors.`,
    );
  }
  if (samples * (n + m) > LIMITS.arrayEntries) {
    throw new Refusal(
      `${samples} samples of ${n + m} states and loads need too much memory: crop the record, or keep fewer modes.`,
    );
  }
}

export function singularNoise(): Refusal {
  return new Refusal(
    'The smoother lost precision, because the sensor noise R is zero or negligible beside the model error Q: raise the noise, or lower Q.',
  );
}
