// An error that no layout can pass. The aim is convex in fractions w of the candidates, so at any w it is
// at least its tangent there, whose least value is at a corner. Frank–Wolfe moves w towards that corner.
import { multiply } from '../../../linalg/dense';
import { row } from '../../../linalg/matrix';
import { dot, range, sum } from '../../../linalg/vector';
import type { Candidate } from '../layouts/candidates';
import type { Constraints } from '../layouts/constraints';
import type { Information } from './information';
import type { Screen } from './screen';
import type { Screening } from './screening';

/** In multiplications, over all rounds. */
const WORK = 4e7;
const ROUNDS = { least: 20, most: 200 };
/** It stops once the floor is within this share of the aim at w. */
const CLOSE = 0.003;
/** How quickly weight moves to the load case that is worst. */
const LEANING = 2;

/** Fractions of the free candidates whose sizes add up to `room` at most. */
interface Knapsack {
  sizes: number[];
  room: number;
}

/** The fractions that gain most, as pairs of a candidate and its fraction. */
function cornerOf(slopes: Float64Array, { sizes, room }: Knapsack): [number, number][] {
  const corner: [number, number][] = [];
  const order = range(slopes.length).sort((a, b) => slopes[a] / sizes[a] - slopes[b] / sizes[b]);
  for (let i = 0, left = room; i < order.length && left > 0; left -= sizes[order[i++]])
    corner.push([order[i], Math.min(1, left / sizes[order[i]])]);
  return corner;
}

/** One load case, at some fractions of the candidates. */
class Relaxed {
  private readonly information: Information;
  private readonly gathered: Float64Array;

  constructor(
    private readonly screen: Screen,
    private readonly fixed: number[],
    private readonly free: number[][],
  ) {
    this.information = screen.information as Information;
    this.gathered = new Float64Array(this.information.channels.cols);
  }

  /** Goes a share of the way to the given fractions. */
  move(share: number, fractions: [number, number][]): void {
    const { gathered, information } = this;
    for (let i = 0; i < gathered.length; i++) gathered[i] *= 1 - share;
    const add = (channels: number[], fraction: number): void => {
      for (const channel of channels) {
        const added = row(information.channels, channel);
        for (let i = 0; i < gathered.length; i++) gathered[i] += share * fraction * added[i];
      }
    };
    add(this.fixed, 1);
    for (const [candidate, fraction] of fractions) add(this.free[candidate], fraction);
  }

  tangent(): { aim: number; slopes: number[] } {
    const { screen, information } = this;
    const { variances, gradient } = information.at(this.gathered);
    const errors = screen.errorsFrom(variances);
    const data = gradient(
      errors.map((error, i) => (error > 0 ? screen.targets[i].share / (2 * error) : 0)),
    );
    const slopes = multiply(information.channels, { rows: data.length, cols: 1, data }).data;
    return {
      aim: sum(errors.map((error, i) => screen.targets[i].share * error)),
      slopes: this.free.map((channels) => channels.reduce((total, i) => total + slopes[i], 0)),
    };
  }
}

/** The worst case is no less than any weighted mean of the cases, so each such mean gives a floor. */
function floorWithin(cases: Relaxed[], knapsack: Knapsack, rounds: number): number {
  const { sizes, room } = knapsack;
  const fractions = Float64Array.from(sizes, (size) => Math.min(1, room / sizes.length / size));
  for (const one of cases) one.move(1, [...fractions.entries()]);
  let [floor, weights] = [0, cases.map(() => 1 / cases.length)];
  for (let round = 0; round < rounds; round++) {
    const tangents = cases.map((one) => one.tangent());
    const worst = Math.max(...tangents.map(({ aim }) => aim));
    const leaning = weights.map(
      (weight, i) => weight * (tangents[i].aim / worst) ** LEANING + 1 / rounds ** 2,
    );
    weights = leaning.map((weight) => weight / sum(leaning));
    const slopes = new Float64Array(sizes.length);
    tangents.forEach((one, c) =>
      one.slopes.forEach((slope, i) => (slopes[i] += weights[c] * slope)),
    );
    const corner = cornerOf(slopes, knapsack);
    const atCorner =
      sum(tangents.map(({ aim }, i) => weights[i] * aim)) +
      sum(corner.map(([i, fraction]) => fraction * slopes[i])) -
      dot(slopes, fractions);
    if (atCorner > floor) floor = atCorner;
    if (floor >= (1 - CLOSE) * worst) break;
    const share = 2 / (round + 3);
    fractions.forEach((fraction, i) => (fractions[i] = (1 - share) * fraction));
    for (const [i, fraction] of corner) fractions[i] += share * fraction;
    for (const one of cases) one.move(share, corner);
  }
  return floor;
}

/** Of the error from spectra. It is 0 unless the screening has every candidate, and few enough loads. */
export function floorFromSpectra(
  screening: Screening,
  constraints: Constraints,
  robust: boolean,
): number {
  const { choices, most, budget } = constraints;
  const { screens } = screening;
  const entries = sum(
    screens.map(({ information }) => information?.channels.data.length ?? Infinity),
  );
  if (entries === Infinity || !choices.candidates.every((one) => screening.covers(one))) return 0;
  const fixed = new Set(choices.seats.flatMap((seat) => (seat.length === 1 ? seat : [])));
  const free = choices.candidates.filter((one) => !fixed.has(one));
  const cases = screens.map(
    (screen) =>
      new Relaxed(
        screen,
        screening.channelsOf([...fixed]),
        free.map((one) => screening.channelsOf([one])),
      ),
  );
  // The worst loss is no better than that of the cheapest sensor that was free to choose.
  const within = (limit: number, sizeOf: (one: Candidate) => number): Knapsack => {
    const sizes = free.map(sizeOf);
    const lost = robust ? Math.min(...sizes) : 0;
    return { sizes, room: Math.max(0, limit - sum([...fixed].map(sizeOf)) - lost) };
  };
  const knapsacks = [
    within(most, () => 1),
    ...(budget ? [within(budget, ({ price }) => price)] : []),
  ];
  const rounds = Math.max(ROUNDS.least, Math.min(ROUNDS.most, Math.floor(WORK / entries)));
  return Math.max(...knapsacks.map((knapsack) => floorWithin(cases, knapsack, rounds)));
}
