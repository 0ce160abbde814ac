import type { Snapshot } from '../../../workers/events';
import type { Estimator } from '../../scenario/schema';
import type { LearntLoad } from '../../studies/run/learnt';
import { scoresOf } from '../scoreboard/reading';

export interface Findings {
  /** Where the load acted, and what the sensors cannot see of it. */
  place?: string;
  unseen?: string;
  learnt?: LearntLoad & { estimator: Estimator; sentence: string };
}

/** What the results say of one load, from 1, beyond its estimate. */
export function findingsOf({ scenario, results, locations }: Snapshot, load: number): Findings {
  const scores = scoresOf({ results });
  const about = <Item extends { load: number }>(items: Item[] = []): Item | undefined =>
    items.find((item) => item.load === load);
  const index = scores.findIndex((score) => score?.learnt);
  const learnt = about(scores[index]?.learnt);
  const subject = scenario.loads.length > 1 ? `load ${load}` : 'the load';
  return {
    place: about(locations)?.summary,
    unseen: about(scores.flatMap((score) => score?.unseen ?? []))?.message,
    learnt: learnt && {
      ...learnt,
      estimator: scenario.estimators[index],
      sentence: `What the adaptive smoother learnt of ${subject}: ${learnt.summary}.`,
    },
  };
}

/** The same for every load, as plain sentences for a report. */
export function findingsInWords(snapshot: Snapshot): string[] {
  return snapshot.scenario.loads.flatMap((_, i) => {
    const { place, learnt, unseen } = findingsOf(snapshot, i + 1);
    return [place, learnt?.sentence, ...(learnt?.notes ?? []), unseen].filter(
      (words) => words !== undefined,
    );
  });
}
