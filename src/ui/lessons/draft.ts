// The lesson that a lecturer is writing. It is stored at every key, so that a reload loses nothing.
import { create } from 'zustand';
import { type Draft, newDraft } from '../../lessons/compose';
import { open, useStudy } from '../state/study';
import { readStored, writeStored } from '../state/web-storage';

const KEY = 'hindsight-lesson-draft';

interface Writing {
  draft?: Draft;
  /** The study in which the solution is being made. */
  study?: string;
  /** The label of what must come down, and its limit in per cent. */
  goal?: string;
  limit?: number;
}

export const useDraft = create<Writing>(() => readStored<Writing>('localStorage', KEY) ?? {});
useDraft.subscribe((writing) => writeStored('localStorage', KEY, writing));

export function revise(changes: Partial<Draft>): void {
  useDraft.setState(({ draft }) => ({ draft: draft && { ...draft, ...changes } }));
}

/** The solution is made in a copy, so that the lecturer's own study stays as it is. Text is kept. */
export function startFromOpenStudy(): void {
  const { scenario, files, view } = useStudy.getState();
  const { draft = newDraft(scenario, view) } = useDraft.getState();
  open({ scenario, files, view });
  useDraft.setState({ draft: { ...draft, start: scenario, view }, study: useStudy.getState().id });
}

export const discardDraft = (): void => useDraft.setState({}, true);
