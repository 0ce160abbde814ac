// Searches all of a beam. The cost is not smooth there: a load's place sets how the high modes ring,
// most of all near a support, so the true place can be a narrow well between two that score badly.
import { leastBy, range } from '../../linalg/vector';
import { sitesOf } from '../../structure/geometry';
import { isHeld } from '../../structure/readings';
import { includesSite, type LoadSite, positionOf, type Site } from '../../structure/site';
import type { Structure } from '../../structure/structure';
import { best } from '../optimisers/bfgs';
import { behind, isRival, TIE } from './probabilities';
import type { PlaceScore } from './score';

/** A gap between two of a beam's points holds this many candidates, and each as many places. */
const TENTHS = 10;
const PER_GAP = TENTHS ** 2;
/** A well may be as steep as any of so many stretches on each side. */
const NEIGHBOURS = 2;
/** A stretch that can hide less than this, in tempered units of log-likelihood, is known well enough. */
const RESOLVED = 1;
const PER_ROUND = 8;
const MOST_ROUNDS = 24;

/** A place that may be tried. */
interface Spot {
  x: number;
  /** In hundredths of a gap, from the start of its span. */
  index: number;
  score?: PlaceScore;
}

/** From one support or end to the next, without the supports. */
export type Span = Spot[];

/** Between two spots that were tried, with the least cost that it could hide. */
interface Stretch {
  inside: Spot[];
  least: number;
}

export interface Searched {
  places: Site[];
  /** The best within half a step of each place. */
  scores: PlaceScore[];
  /** Whether the place is no round one, which scored clearly worse. */
  shifted: boolean[];
}

/** Without the places that are `taken`. A beam's points include its supports and its ends. */
export function spansOf(structure: Structure, taken: LoadSite[]): Span[] {
  const points = sitesOf(structure.geometry).map((site) => positionOf(site));
  const isSupport = (x: number): boolean => isHeld(structure, { x });
  const breaks = range(points.length).filter(
    (i) => i === 0 || i === points.length - 1 || isSupport(points[i]),
  );
  return breaks.slice(1).map((last, i) =>
    range((last - breaks[i]) * PER_GAP + 1)
      .map((index) => {
        const [gap, step] = [breaks[i] + Math.floor(index / PER_GAP), index % PER_GAP];
        const [start, end] = [points[gap], points[gap + 1]];
        const x = step === 0 ? start : +(start + ((end - start) * step) / PER_GAP).toPrecision(12);
        return { x, index };
      })
      .filter(({ x }) => !isSupport(x) && !includesSite(taken, { x })),
  );
}

const isRound = ({ index }: Spot): boolean => index % TENTHS === 0;
const costOf = ({ score }: Spot): number => score?.cost ?? Infinity;
const triedIn = (span: Span): Spot[] => span.filter((spot) => Number.isFinite(costOf(spot)));

/** The points, the middle of a span that has none, and the last candidate before each support. */
function firstTried(span: Span): Spot[] {
  const round = span.filter(isRound);
  const points = round.filter(({ index }) => index % PER_GAP === 0);
  const middle = points.length === 0 ? [round[round.length >> 1]] : [];
  return [...new Set([round[0], ...points, ...middle, round[round.length - 1]])];
}

/** Those that may still hold a rival to the leader. */
function openStretches(span: Span, leader: PlaceScore): Stretch[] {
  const tried = triedIn(span);
  const slopes = tried
    .slice(1)
    .map((spot, i) => Math.abs((costOf(spot) - costOf(tried[i])) / (spot.x - tried[i].x)));
  // The first and the last run on to the supports.
  return range(tried.length > 1 ? tried.length + 1 : 0).flatMap((i) => {
    const [from, to] = [tried[i - 1] ?? span[0], tried[i] ?? span[span.length - 1]];
    const inside = span.filter(({ x, score }) => !score && x >= from.x && x <= to.x);
    const steepest = Math.max(...slopes.slice(Math.max(0, i - 1 - NEIGHBOURS), i + NEIGHBOURS));
    const depth = steepest * (to.x - from.x);
    const least = Math.min(costOf(from), costOf(to)) - depth;
    const isOpen =
      inside.length > 0 &&
      behind({ ...leader, cost: leader.cost + depth }, leader) > RESOLVED &&
      isRival({ ...leader, cost: least }, leader);
    return isOpen ? [{ inside, least }] : [];
  });
}

function middleOf({ inside }: Stretch): Spot {
  const spots = inside.some(isRound) ? inside.filter(isRound) : inside;
  return spots[spots.length >> 1];
}

/** Its own score, or one on the line between the nearest that were tried. */
function scoreAt(spot: Spot, tried: Spot[]): PlaceScore {
  if (spot.score) return spot.score;
  const [before, after] = [
    tried.findLast(({ x }) => x < spot.x),
    tried.find(({ x }) => x > spot.x),
  ];
  if (!before?.score || !after?.score)
    return (before ?? after)?.score ?? { cost: Infinity, excess: 0 };
  const share = (spot.x - before.x) / (after.x - before.x);
  return { ...before.score, cost: (1 - share) * costOf(before) + share * costOf(after) };
}

/** The round places that were tried, and every other in a gap that was looked into. */
function candidatesIn(
  span: Span,
  leader: PlaceScore,
): { x: number; score: PlaceScore; shifted: boolean }[] {
  const [tried, first, round] = [triedIn(span), firstTried(span), span.filter(isRound)];
  const gapOf = ({ index }: Spot): number => Math.floor(index / PER_GAP);
  const opened = new Set(tried.filter((spot) => !first.includes(spot)).map(gapOf));
  const centreOf = ({ x }: Spot): Spot => leastBy(round, (one) => Math.abs(one.x - x));
  // What the search had no time to rule out stays a rival.
  const hidden = new Map<Spot, number>();
  for (const { inside, least } of openStretches(span, leader)) {
    for (const centre of inside.map(centreOf))
      hidden.set(centre, Math.min(hidden.get(centre) ?? Infinity, Math.max(least, leader.cost)));
  }
  return round
    .filter((centre) => centre.score || opened.has(gapOf(centre)) || hidden.has(centre))
    .map((centre) => {
      const own = { ...centre, score: scoreAt(centre, tried) };
      const lowest = leastBy([own, ...tried.filter((spot) => centreOf(spot) === centre)], costOf);
      const score = lowest.score as PlaceScore;
      const shifted = behind(own.score, score) >= TIE;
      const cost = Math.min(score.cost, hidden.get(centre) ?? Infinity);
      return { x: shifted ? lowest.x : centre.x, score: { ...score, cost }, shifted };
    });
}

/** Halves every stretch that could hide a rival to the best place, until none is left. */
export async function searchAlongBeam(
  spans: Span[],
  score: (places: Site[]) => Promise<PlaceScore[]>,
): Promise<Searched> {
  const leader = (): PlaceScore => best(spans.flat().flatMap((spot) => spot.score ?? []));
  let batch = spans.flatMap(firstTried);
  for (let round = 0; batch.length > 0 && round <= MOST_ROUNDS; round++) {
    const scores = await score(batch.map(({ x }) => ({ x })));
    batch.forEach((spot, i) => (spot.score = scores[i]));
    const ahead = leader();
    batch = spans
      .flatMap((span) => openStretches(span, ahead))
      .sort((a, b) => a.least - b.least)
      .slice(0, PER_ROUND)
      .map(middleOf);
  }
  const found = spans.flatMap((span) => candidatesIn(span, leader()));
  return {
    places: found.map(({ x }) => ({ x })),
    scores: found.map((one) => one.score),
    shifted: found.map(({ shifted }) => shifted),
  };
}
