// The exact prediction for many layouts at once, on a pool.
import { batchesOf } from '../../../linalg/vector';
import type { StudyInput } from '../../../scenario/files';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Load, Sensor } from '../../../scenario/schema';
import { type Job, type Pool, serialPool } from '../../execution/pool';
import { withModes } from './coarse';
import type { LoadCase } from '../criterion';
import { type DesignCase, forThreads, prepareDesignCases } from '../design-case';
import type { Aim } from '../search/judge';
import { type Criterion, predict, readingIn } from './predict';

interface Scoring {
  /** The request's load cases, and what a layout is judged by in each. */
  cases?: Load[][];
  criteria: Criterion[];
  layouts: Sensor[][];
  /** Scores on this many of the lowest modes, in place of the whole model. */
  modes?: number;
}

/** The aim of each layout, in its worst case. */
export const scoreLayouts: Job<Scoring, Aim[]> = {
  name: 'scoreLayouts',
  async run(input, { cases, criteria, layouts, modes }) {
    const designs = await prepareDesignCases(input, cases);
    const aims = layouts.map(() => 0);
    for (const criterion of criteria) {
      const design = withModes(designs[criterion.index], modes);
      for (const [i, layout] of layouts.entries()) {
        const outcome = await predict(
          design,
          criterion,
          readingIn(design, layout, criteria.length),
        );
        aims[i] = Math.max(aims[i], 'refused' in outcome ? Infinity : outcome.aim);
      }
    }
    return aims.map((aim) => (aim < Infinity ? aim : null));
  },
};

/** In units of states³, which a layout's cost follows: a search's effort, and a message's share. */
const SEARCH_WORK = 1e9;
const CHUNK_WORK = 4e6;
const LARGEST_CHUNK = 64;
/** Whatever the model, a search may score this many layouts, and need not score more than that. */
const EFFORT = { least: 200, most: 20_000 };

function workPerLayout({ model: { shapes, loads } }: DesignCase): number {
  const expansion = shapes.rows * (50 + shapes.cols ** 2 / 20);
  return (2 * (shapes.cols + loads.length)) ** 3 + expansion;
}

/** How many layouts a search sets out to score. It follows the model's size, never the clock. */
export function effortFor(design: DesignCase): number {
  return Math.max(
    EFFORT.least,
    Math.min(EFFORT.most, Math.floor(SEARCH_WORK / workPerLayout(design))),
  );
}

export interface ScoringContext {
  input: StudyInput;
  request: PlacementRequest;
  cases: LoadCase[];
  pool?: Pool;
  /** Hears how much more has been done, as a share of a search's effort. */
  onWork?: (share: number) => void;
}

export async function aimsOf(
  { input, request, cases, pool = serialPool, onWork }: ScoringContext,
  layouts: Sensor[][],
  modes?: number,
): Promise<Aim[]> {
  const [{ design }] = cases;
  const size = Math.min(
    LARGEST_CHUNK,
    Math.ceil(CHUNK_WORK / workPerLayout(withModes(design, modes))),
  );
  const shared = { cases: request.cases, criteria: cases.map(({ criterion }) => criterion), modes };
  const chunks = batchesOf(layouts, size).map((some) => ({ ...shared, layouts: some }));
  const onResult = (aims: Aim[]): void => onWork?.(aims.length / effortFor(design));
  return (await pool.map(scoreLayouts, forThreads(input, design), chunks, onResult)).flat();
}
