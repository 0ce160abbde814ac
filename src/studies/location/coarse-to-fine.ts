// Scores a few candidates that lie far apart, and then more around those that do well.
import { range } from '../../linalg/vector';

/** Up to this many candidates are all scored. */
const FEW_CANDIDATES = 24;
const COARSE = 16;
/** Each round looks around this many of the best. The last rounds look around their rivals. */
const LEADERS = 4;
const NEW_PER_LEADER = 2;
const MOST_SCORED = 160;

export interface Landscape<Score> {
  count: number;
  distance(a: number, b: number): number;
  /** Whether a score says little of its neighbours', so that all are scored if they can be. */
  isRugged: boolean;
  /** Scores a batch, which it may spread over threads. */
  score(indices: number[]): Promise<Score[]>;
  /** Whether a candidate may yet be the answer, beside the best so far. */
  isRival(score: Score, leader: Score): boolean;
}

/** `count` of `from`, each as far as may be from the earlier ones and from `taken`. */
export function farthestApart(
  from: number[],
  count: number,
  distance: Landscape<unknown>['distance'],
  taken: number[] = [],
): number[] {
  const gaps = from.map((one) => Math.min(...taken.map((other) => distance(one, other))));
  return range(Math.min(count, from.length)).map(() => {
    const farthest = gaps.reduce((found, gap, i) => (gap > gaps[found] ? i : found), 0);
    from.forEach((one, i) => (gaps[i] = Math.min(gaps[i], distance(one, from[farthest]))));
    gaps[farthest] = -1;
    return from[farthest];
  });
}

/** A score for every candidate. One that was not scored has that of the nearest that was. */
export async function coarseToFine<Score extends { cost: number }>(
  landscape: Landscape<Score>,
): Promise<Score[]> {
  const { count, distance, isRival } = landscape;
  const all = range(count);
  const scores = new Map<number, Score>();
  const nearest = all.map(() => ({ index: -1, gap: Infinity }));
  const affordable = landscape.isRugged ? MOST_SCORED : FEW_CANDIDATES;
  let batch = count <= affordable ? all : farthestApart(all, COARSE, distance);
  while (batch.length > 0) {
    const found = await landscape.score(batch);
    batch.forEach((index, i) => {
      scores.set(index, found[i]);
      for (const other of all) {
        const gap = other === index ? -1 : distance(index, other);
        if (gap < nearest[other].gap) nearest[other] = { index, gap };
      }
    });
    const ranked = [...scores].sort(([, a], [, b]) => a.cost - b.cost);
    const refine = ([index]: [number, Score]): number[] => {
      const around = all.filter((other) => other !== index && nearest[other].index === index);
      return farthestApart(around, NEW_PER_LEADER, distance, [index]);
    };
    // Until the best is found, every candidate fits poorly, and so all would seem its rivals.
    batch = ranked.slice(0, LEADERS).flatMap(refine);
    if (batch.length === 0)
      batch = ranked.filter(([, score]) => isRival(score, ranked[0][1])).flatMap(refine);
    batch = batch.slice(0, MOST_SCORED - scores.size);
  }
  return nearest.map(({ index }) => scores.get(index) as Score);
}
