import { create } from 'zustand';
import type { Lesson } from '../../lessons';
import { isEmbedded } from '../state/embed';
import { openLatest } from '../state/persistence';
import { open, useStudy } from '../state/study';
import { readStored, writeStored } from '../state/web-storage';

const MAKING = 'hindsight-making-lesson';
const wasMaking = !isEmbedded && readStored('sessionStorage', MAKING) === true;

/**
 * Whether the list of lessons is open, and whether it shows the form for making one, which comes
 * back after a reload. A lesson that is under way is part of the study.
 */
export const useLessonList = create<{ listed: boolean; making: boolean }>(() => ({
  listed: wasMaking,
  making: wasMaking,
}));
useLessonList.subscribe(({ making }) => writeStored('sessionStorage', MAKING, making || undefined));

/** `document` is a lecturer's own lesson, which then travels with the study. Ours go by their ids. */
export function startLesson({ scenario, view = {}, id, title }: Lesson, document?: unknown): void {
  open({ scenario: { ...scenario, name: title }, files: {}, view, lesson: document ?? id });
  useLessonList.setState({ listed: false, making: false });
}

/** Goes back from a lesson to the study that the user had before it. */
export function leaveLessons(): void {
  useLessonList.setState({ listed: false, making: false });
  const { lesson, past } = useStudy.getState();
  if (lesson === undefined) return;
  const before = past.findLast((study) => study.lesson === undefined);
  if (before) open(before, before);
  else void openLatest();
}
