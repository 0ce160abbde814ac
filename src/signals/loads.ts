import { peak, rms } from '../linalg/vector';
import { butterworthPower } from './band-pass';
import { maternDraw } from './matern';
import { gaussianSource } from './random';
import { applyGain, powerOfTwoAbove } from './spectra/transform';

/** Amplitudes are in N, or in m/s² at the ground. Times are in s. */
export type GeneratedSignal = { amplitude: number } & (
  | { kind: 'sine'; omega: number }
  | { kind: 'tones'; frequencies: number[]; sizes?: number[] }
  | { kind: 'hits'; times: number[]; width: number; sizes?: number[] }
  | { kind: 'sweep'; from: number; to: number }
  | { kind: 'impulse'; time: number; width: number }
  | { kind: 'step'; time: number }
  | { kind: 'random'; low: number; high: number; seed: number }
  | { kind: 'wind'; speed: number; turbulence: number; seed: number }
  | { kind: 'earthquake'; seed: number }
  | { kind: 'matern'; timeScale: number; seed: number }
);

/** Samples at 0, step, 2 step, … */
export interface Clock {
  step: number;
  count: number;
}

/** Metres: the size of the eddies in a wind. */
const GUST_LENGTH = 150;
/** Firm soil's frequency in Hz and damping, and the high-pass that keeps the ground from drifting. */
const SOIL = { hertz: 2, damping: 0.6, highPass: 0.2, corner: 10 };

function scaledTo(values: Float64Array, size: number, wanted: number): Float64Array {
  return values.map((value) => (size > 0 ? (value * wanted) / size : 0));
}

/** Gaussian noise of unit RMS, whose power spectrum has the given shape. */
function colouredNoise(
  clock: Clock,
  draw: () => number,
  power: (hertz: number) => number,
): Float64Array {
  const white = Float64Array.from({ length: powerOfTwoAbove(clock.count) }, draw);
  const coloured = applyGain(white, clock.step, (hertz) => Math.sqrt(power(hertz)));
  const values = coloured.slice(0, clock.count);
  return scaledTo(values, rms(values), 1);
}

/** The Clough–Penzien spectrum, with the high frequencies that the soil absorbs taken off. */
function soilPower(hertz: number): number {
  const resonance = (ratio: number): number =>
    (1 - ratio ** 2) ** 2 + (2 * SOIL.damping * ratio) ** 2;
  const [soil, slow] = [hertz / SOIL.hertz, hertz / SOIL.highPass];
  const kanaiTajimi = (1 + (2 * SOIL.damping * soil) ** 2) / resonance(soil);
  return (kanaiTajimi * slow ** 4) / resonance(slow) / (1 + (hertz / SOIL.corner) ** 4);
}

/** Builds up, shakes and dies away over the record; `phase` runs from 0 to 1. */
function shakingEnvelope(phase: number): number {
  return Math.min((phase / 0.15) ** 2, 1, Math.exp(-5 * (phase - 0.4)));
}

const halfSine = (phase: number): number =>
  phase > 0 && phase < 1 ? Math.sin(Math.PI * phase) : 0;

/** Σ sizeᵢ · shape(itemᵢ). An item without a size has 1. */
function weighted(
  items: number[],
  sizes: number[] | undefined,
  shape: (item: number) => number,
): number {
  return items.reduce((total, item, i) => total + (sizes?.[i] ?? 1) * shape(item), 0);
}

/** `stream` keeps apart the random loads of one study that share a seed. */
export function generateSignal(
  signal: GeneratedSignal,
  clock: Clock,
  stream: number,
): Float64Array {
  const { amplitude } = signal;
  const duration = clock.step * (clock.count - 1);
  const sampled = (shape: (time: number, k: number) => number): Float64Array =>
    Float64Array.from({ length: clock.count }, (_, k) => amplitude * shape(k * clock.step, k));
  const draw = gaussianSource('seed' in signal ? signal.seed : 0, stream);

  switch (signal.kind) {
    case 'sine':
      return sampled((t) => Math.sin(signal.omega * t));
    case 'sweep': {
      const rate = (signal.to - signal.from) / duration;
      return sampled((t) => Math.sin(2 * Math.PI * (signal.from + (rate * t) / 2) * t));
    }
    case 'impulse':
      return sampled((t) => halfSine((t - signal.time) / signal.width));
    case 'tones':
      return sampled((t) =>
        weighted(signal.frequencies, signal.sizes, (hertz) => Math.sin(2 * Math.PI * hertz * t)),
      );
    case 'hits':
      return sampled((t) =>
        weighted(signal.times, signal.sizes, (time) => halfSine((t - time) / signal.width)),
      );
    case 'step':
      return sampled((_, k) => Number(k >= Math.round(signal.time / clock.step)));
    case 'random': {
      const noise = colouredNoise(clock, draw, butterworthPower(signal.low, signal.high));
      return sampled((_, k) => noise[k]);
    }
    case 'wind': {
      // Drag goes as the square of the speed, whose gusts follow von Kármán's spectrum.
      const vonKarman = (hertz: number): number =>
        hertz > 0 ? (1 + 70.8 * ((hertz * GUST_LENGTH) / signal.speed) ** 2) ** (-5 / 6) : 0;
      const gusts = colouredNoise(clock, draw, vonKarman);
      const rise = (t: number): number =>
        Math.sin((Math.PI / 2) * Math.min(1, (10 * t) / duration)) ** 2;
      return sampled((t, k) => rise(t) * (1 + signal.turbulence * gusts[k]) ** 2);
    }
    case 'earthquake': {
      const noise = colouredNoise(clock, draw, soilPower);
      const shaking = noise.map((value, k) => value * shakingEnvelope(k / (clock.count - 1)));
      return scaledTo(shaking, peak(shaking), amplitude);
    }
    case 'matern': {
      const unit = maternDraw(clock.count, clock.step / signal.timeScale, draw);
      return sampled((_, k) => unit[k]);
    }
  }
}
