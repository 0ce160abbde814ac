/** There are at least this many rounds, unless they would take longer than this. */
const FEWEST = { rounds: 3, seconds: 10 };

export async function secondsFor(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/**
 * The shortest time of each piece of work, over rounds that take about `budget` seconds in all.
 * They take turns, so that a busy spell of the machine does not fall on one alone. `reset` comes
 * before each turn, and is not timed.
 */
export async function fastest(
  works: (() => unknown)[],
  { budget = 2, reset }: { budget?: number; reset?: () => unknown } = {},
): Promise<number[]> {
  const best = works.map(() => Infinity);
  const start = performance.now();
  const within = (seconds: number): boolean => performance.now() - start < 1000 * seconds;
  for (
    let round = 0;
    within(budget) || (round < FEWEST.rounds && within(FEWEST.seconds));
    round++
  ) {
    for (const [i, work] of works.entries()) {
      await reset?.();
      best[i] = Math.min(best[i], await secondsFor(work));
    }
  }
  return best;
}
