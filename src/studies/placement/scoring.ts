// Scores many layouts at once, on a pool.
import { batchesOf } from '../../linalg/vector';
import type { StudyInput } from '../../scenario/files';
import type { Sensor } from '../../scenario/schema';
import { type Job, type Pool, serialPool } from '../execution/pool';
import { withModes } from './coarse';
import { type DesignCase, prepareDesignCase } from './design-case';
import { type Criterion, predict } from './predict';

/** Null where the method refuses the layout. */
export type Aim = number | null;

export const scoreLayouts: Job<
  { criterion: Criterion; layouts: Sensor[][]; modes?: number },
  Aim[]
> = {
  name: 'scoreLayouts',
  async run(input, { criterion, layouts, modes }) {
    const design = withModes(await prepareDesignCase(input), modes);
    const aims = [];
    for (const layout of layouts) {
      const outcome = await predict(design, criterion, layout);
      aims.push('refused' in outcome ? null : outcome.aim);
    }
    return aims;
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
  design: DesignCase;
  /** Scores on this many of the lowest modes, in place of the whole model. */
  modes?: number;
  pool?: Pool;
  /** Hears how many more layouts have been scored. */
  onScored?: (count: number) => void;
}

export async function aimsOf(
  { input, design, modes, pool = serialPool, onScored }: ScoringContext,
  criterion: Criterion,
  layouts: Sensor[][],
): Promise<Aim[]> {
  if (layouts.length === 0) return [];
  const size = Math.min(
    LARGEST_CHUNK,
    Math.ceil(CHUNK_WORK / workPerLayout(withModes(design, modes))),
  );
  const chunks = batchesOf(layouts, size).map((some) => ({ criterion, modes, layouts: some }));
  return (await pool.map(scoreLayouts, input, chunks, (aims) => onScored?.(aims.length))).flat();
}
