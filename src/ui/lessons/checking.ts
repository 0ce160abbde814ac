import type { Lesson, Observation } from '../../lessons';
import { Lane } from '../bridge/lane';
import { useTask } from '../bridge/use-task';
import { plainWords } from '../help/plain-words';
import { useResults } from '../state/results';

/** Of the last finished run, so that it does not flicker while the next is under way. */
export function useObservation(): Observation | undefined {
  const status = useResults((state) => state.status);
  const { value } = useTask('results/observation', undefined, { when: status === 'done' });
  return status === 'failed' ? undefined : value;
}

/** Runs the lesson's start and its solution, in a worker that then ends. Null if it works. */
export async function tryLesson(lesson: Lesson): Promise<string | null> {
  const lane = new Lane();
  try {
    const fault = await lane.ask((perform) => perform('faultOfLesson', lesson));
    return fault && plainWords(fault);
  } finally {
    lane.end();
  }
}
