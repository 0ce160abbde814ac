import { useEffect, useState } from 'react';
import type { Lesson, Observation } from '../../lessons';
import type { Message } from '../../messages';
import { Lane } from '../bridge/lane';
import { plainWords } from '../help/plain-words';
import { askResults, useResults } from '../state/results';

/** Of the last finished run, so that it does not flicker while the next is under way. */
export function useObservation(): Observation | undefined {
  const [status, revision] = [
    useResults((state) => state.status),
    useResults((state) => state.revision),
  ];
  const [last, setLast] = useState<Observation>();
  useEffect(() => {
    if (status !== 'done') return;
    let wanted = true;
    askResults((lab) => lab.observation()).then(
      (observation) => wanted && observation && setLast(observation),
      // A worker that has ended is reported by the run that it ended.
      () => undefined,
    );
    return () => void (wanted = false);
  }, [status, revision]);
  return status === 'failed' ? undefined : last;
}

/** Runs the lesson's start and its solution, in a worker that then ends. Null if it works. */
export async function tryLesson(lesson: Lesson): Promise<string | null> {
  const lane = new Lane();
  try {
    const fault = await lane.run<Message | null>((lab) => lab.faultOfLesson(lesson));
    return fault && plainWords(fault);
  } finally {
    lane.end();
  }
}
