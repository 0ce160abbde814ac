import { useTask } from '../bridge/use-task';
import { useResults } from '../state/results';

/** The model as the text of a file, or why there is none. */
export type FittedModel =
  | { state: 'ready'; text: string }
  | { state: 'running' | 'not applied' | 'unfinished'; text?: undefined };

/** What the open study's fit has come to, if it is `wanted`. */
export function useFittedModel(wanted: boolean): FittedModel | undefined {
  const status = useResults((state) => state.status);
  const task = useTask('results/calibration', undefined, { when: wanted && status === 'done' });
  if (!wanted) return undefined;
  const stopped = [status, task.status].some((one) => one === 'failed' || one === 'cancelled');
  if (stopped) return { state: 'unfinished' };
  if (status !== 'done' || task.status !== 'done') return { state: 'running' };
  return task.value?.model ? { state: 'ready', text: task.value.model } : { state: 'not applied' };
}
