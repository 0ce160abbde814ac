import type { JSX } from 'react';
import type { TaskState } from '../bridge/use-task';
import { useFinished, useLongRecord } from '../state/results';

/** Whether an analysis may start unasked. Each of its workers simulates the record again. */
export function useAutomatic(): boolean {
  const [finished, long] = [useFinished(), useLongRecord()];
  return finished && !long;
}

export function StartByHand({
  status,
  restart,
}: Pick<TaskState<unknown>, 'status' | 'restart'>): JSX.Element | null {
  const [finished, long] = [useFinished(), useLongRecord()];
  if (!finished || !long || status !== 'idle') return null;
  return (
    <div className="notice">
      <p>For so long a record, this takes a while and much memory.</p>
      <button onClick={restart}>Work it out</button>
    </div>
  );
}
