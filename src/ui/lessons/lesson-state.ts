import { create } from 'zustand';
import type { Lesson } from '../../lessons';
import { open, useStudy } from '../state/study';

/** Whether the list of lessons is open. A lesson that is under way is part of the study. */
export const useLessonList = create<{ listed: boolean }>(() => ({ listed: false }));

/** `document` is a lecturer's own lesson, which then travels with the study. Ours go by their ids. */
export function startLesson({ scenario, view = {}, id, title }: Lesson, document?: unknown): void {
  open({ scenario: { ...scenario, name: title }, files: {}, view, lesson: document ?? id });
  useLessonList.setState({ listed: false });
}

export function leaveLessons(): void {
  useLessonList.setState({ listed: false });
  useStudy.setState({ lesson: undefined });
}
