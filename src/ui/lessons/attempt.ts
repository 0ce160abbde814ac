import { useEffect, useState } from 'react';
import { useStudy } from '../state/study';
import { readStored, writeStored } from '../state/web-storage';

/** How far a student has come, since the lesson was last started. */
export interface Attempt {
  /** The option that is ticked, and the one that was then predicted. */
  ticked?: number;
  guess?: number;
  /** Whether the check has been seen to fail, as it does unless the study arrived solved. */
  unsolved?: boolean;
  /** Whether "Show me" was used. */
  helped?: boolean;
  /** How the check was first passed. The explanation stays from then on. */
  passed?: 'earned' | 'shown';
}

/** It lasts through a reload. The component must be keyed by the study's id. */
export function useAttempt(): [Attempt, (changes: Attempt) => void] {
  const key = `hindsight-attempt:${useStudy((state) => state.id)}`;
  const [attempt, setAttempt] = useState(() => readStored<Attempt>('sessionStorage', key) ?? {});
  useEffect(() => void writeStored('sessionStorage', key, attempt), [key, attempt]);
  return [attempt, (changes) => setAttempt((before) => ({ ...before, ...changes }))];
}
