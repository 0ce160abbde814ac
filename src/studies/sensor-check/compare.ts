// One sensor against what the others say that it should read, by one gain and one delay.
import { dot, leastBy, mean, range, sum } from '../../linalg/vector';
import { median } from '../../signals/statistics';
import type { LinePrediction } from '../tuning/in-band/line-model';

export interface Lines {
  angles: Float64Array;
  /** How many of the record's lines each stands for. */
  weights: Float64Array;
  re: Float64Array;
  im: Float64Array;
}

/** The reading is `gain` times the prediction, `delay` samples later. */
export interface Match {
  gain: number;
  delay: number;
  /** What then remains beyond noise, as a share of the prediction's RMS. */
  miss: number;
  /** The correlation of the two, noise and all. */
  likeness: number;
}

/** A line counts if its prediction has this many times the power of that prediction's doubt. */
const WELL_PREDICTED = 10;
const FEWEST_LINES = 3;
/** Any line is taken to be this far off, as a share of itself and of the usual line, so that none rules. */
const SLACK = { own: 0.1, usual: 0.05 };
/** The share of a reading's RMS that may be put down to noise. A white load looks like noise too. */
const MOST_NOISE = 0.3;
/** Deviations by which a miss must exceed what noise gives. */
const BEYOND_CHANCE = 3;

export class Comparison {
  /** Of each line that counts: its angle, its weight, the two powers, the doubt, and y μ*. */
  private readonly lines: Record<
    'angle' | 'stands' | 'weight' | 'read' | 'predicted' | 'doubt' | 're' | 'im',
    number[]
  >;

  constructor(
    private readonly reading: Lines,
    private readonly prediction: LinePrediction,
  ) {
    const { re, im, variance } = prediction;
    const power = (of: Pick<Lines, 're' | 'im'>, i: number): number =>
      of.re[i] ** 2 + of.im[i] ** 2;
    const counted = range(re.length).filter(
      (i) => power(prediction, i) > WELL_PREDICTED * variance[i],
    );
    const predicted = counted.map((i) => power(prediction, i));
    // Where the loads are ill seen, a line may be huge by chance, so the surest lines set the usual size.
    const surest = predicted.filter((size, k) => size > WELL_PREDICTED ** 2 * variance[counted[k]]);
    const floor = SLACK.usual ** 2 * mean(surest.length > 0 ? surest : predicted);
    this.lines = {
      angle: counted.map((i) => reading.angles[i]),
      stands: counted.map((i) => reading.weights[i]),
      weight: counted.map((i, k) => 1 / (variance[i] + SLACK.own ** 2 * predicted[k] + floor)),
      read: counted.map((i) => power(reading, i)),
      predicted,
      doubt: counted.map((i) => variance[i]),
      re: counted.map((i) => reading.re[i] * re[i] + reading.im[i] * im[i]),
      im: counted.map((i) => reading.im[i] * re[i] - reading.re[i] * im[i]),
    };
  }

  /** Whether the others say enough of this sensor to judge it by. */
  get isPossible(): boolean {
    return this.lines.angle.length >= FEWEST_LINES;
  }

  /** The reading's RMS over that of the part of it that can be predicted. */
  get size(): number {
    const { stands, predicted, doubt } = this.lines;
    const sure = dot(stands, predicted) - WELL_PREDICTED * dot(stands, doubt);
    return Math.sqrt((this.meanPower * sum(this.reading.weights)) / sure);
  }

  /** The share of the reading's power that lies at the lines that count. */
  get covered(): number {
    return dot(this.lines.stands, this.lines.read) / sum(this.reading.weights) / this.meanPower;
  }

  private get meanPower(): number {
    const { re, im, weights } = this.reading;
    return (
      dot(
        weights,
        re.map((value, i) => value ** 2 + im[i] ** 2),
      ) / sum(weights)
    );
  }

  private get power(): number {
    const { weight, predicted, doubt } = this.lines;
    return dot(weight, predicted) - dot(weight, doubt);
  }

  private overlap(delay: number): number {
    const { angle, weight, re, im } = this.lines;
    let total = 0;
    for (let i = 0; i < angle.length; i++)
      total +=
        weight[i] * (re[i] * Math.cos(angle[i] * delay) - im[i] * Math.sin(angle[i] * delay));
    return total;
  }

  /** The sensor's white noise: what is left at the lines where the prediction is surest, or at any. */
  private noiseAfter(gain: number, delay: number): number {
    const [{ angles, re, im }, other] = [this.reading, this.prediction];
    const left = angles.map((angle, i) => {
      const [c, s] = [gain * Math.cos(angle * delay), -gain * Math.sin(angle * delay)];
      return (
        (re[i] - c * other.re[i] + s * other.im[i]) ** 2 +
        (im[i] - s * other.re[i] - c * other.im[i]) ** 2
      );
    });
    const usual = median(other.variance);
    const powers = re.map((value, i) => value ** 2 + im[i] ** 2);
    // The median of a complex Gaussian's power is ln 2 of its mean.
    const found =
      Math.min(median(left.filter((_, i) => other.variance[i] <= usual)), median(powers)) /
      Math.LN2;
    return Math.min(found, MOST_NOISE ** 2 * this.meanPower);
  }

  private beyondChance(squares: number, noise: number, gain: number): number {
    const expected = this.lines.weight.map(
      (weight, i) => weight * (noise + gain ** 2 * this.lines.doubt[i]),
    );
    return Math.max(
      0,
      squares - sum(expected) - BEYOND_CHANCE * Math.sqrt(dot(expected, expected)),
    );
  }

  /** Left out, the gain is the best one. */
  at(delay: number, gain: number = this.overlap(delay) / this.power): Match {
    const { weight, read, predicted } = this.lines;
    const overlap = this.overlap(delay);
    const squares = dot(weight, read) - 2 * gain * overlap + gain ** 2 * dot(weight, predicted);
    const left = this.beyondChance(squares, this.noiseAfter(overlap / this.power, delay), gain);
    const likeness = Math.abs(overlap) / Math.sqrt(dot(weight, read) * dot(weight, predicted));
    return { gain, delay, likeness, miss: Math.sqrt(left / this.power) / Math.abs(gain) };
  }

  /** The delay, within `reach` samples, at which the two are most alike: as they are, or with either sign. */
  bestDelays(reach: number): { upright: number; either: number } {
    const spacing = 0.5 / Math.max(...this.lines.angle);
    const count = Math.ceil(reach / spacing);
    const tried = range(2 * count + 1, -count).map((i) => [i * spacing, this.overlap(i * spacing)]);
    const bestBy = (merit: (overlap: number) => number): number => {
      const [rough] = leastBy(tried, ([, overlap]) => -merit(overlap));
      const near = range(41, -20).map((i) => rough + (i * spacing) / 20);
      return leastBy(near, (delay) => -merit(this.overlap(delay)));
    };
    return { upright: bestBy((overlap) => overlap), either: bestBy(Math.abs) };
  }
}
