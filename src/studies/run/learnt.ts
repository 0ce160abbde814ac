import type { LoadModel } from '../../estimators/priors/load-model';
import { column, type Matrix } from '../../linalg/matrix';
import { timeOf } from '../prepare/clock';
import type { LoadedStructure } from '../prepare/loaded-structure';
import { describeLoad, type Description, DOUBTS } from '../present/sentences/learnt-load';

/** What `adaptive` learnt of one load, as data and in words. */
export interface LearntLoad extends LoadModel, Description {
  /** Which load, from 1. */
  load: number;
  notes: string[];
}

const FROM_WHOLE_RECORD =
  'This was learnt from the whole record, so the estimate is not one that could be made as the samples come.';

export function learntLoads(
  clock: Pick<LoadedStructure, 'start' | 'step'>,
  models: LoadModel[],
  { joint, variance, window }: { joint: Matrix; variance: Matrix; window: number },
): LearntLoad[] {
  return models.map((model, j) => ({
    load: j + 1,
    ...describeLoad(model, {
      values: column(joint, joint.cols - models.length + j),
      deviations: column(variance, j).map(Math.sqrt),
      timeOf: (row) => timeOf(clock, row),
    }),
    notes: [
      ...(model.doubt ? [DOUBTS[model.doubt]] : []),
      ...(window < Infinity ? [FROM_WHOLE_RECORD] : []),
    ],
    ...model,
  }));
}
