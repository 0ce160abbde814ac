import type { JSX } from 'react';
import type { TaskState } from '../bridge/use-task';
import { isLargeModel, useFinished, useHeavyStudy, useResults } from '../state/results';

/** Whether an analysis may start unasked. Each of its workers simulates the record again. */
export function useAutomatic(): boolean {
  const [finished, heavy] = [useFinished(), useHeavyStudy()];
  return finished && !heavy;
}

export function StartByHand({
  status,
  restart,
}: Pick<TaskState<unknown>, 'status' | 'restart'>): JSX.Element | null {
  const [finished, heavy] = [useFinished(), useHeavyStudy()];
  const isLarge = useResults(isLargeModel);
  if (!finished || !heavy || status !== 'idle') return null;
  return (
    <div className="notice">
      <p>
        {isLarge
          ? 'For so large a model, this takes a while and much memory, and stops any other search.'
          : 'For so long a record, this takes a while and much memory.'}
      </p>
      <button onClick={restart}>Work it out</button>
    </div>
  );
}
