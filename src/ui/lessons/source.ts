// A study holds its lesson as a source: the id of a built-in one, or a lecturer's whole document.
import { InputError } from '../../errors';
import { type Lesson, LESSONS, parseLesson } from '../../lessons';
import type { Bundle } from '../../scenario/bundle';
import { hash } from '../../signals/random';
import { messageOf } from '../state/notices';
import { useStudy } from '../state/study';

export interface Opened {
  lesson: Lesson;
  /** Absent for a built-in lesson. */
  document?: unknown;
  /** Its name in storage. A lecturer's goes by its content, so that none writes over another. */
  key: string;
}

export const builtIn = (lesson: Lesson): Opened => ({ lesson, key: lesson.id });

function opened(source: unknown): Opened {
  if (typeof source === 'string') {
    const lesson = LESSONS.find(({ id }) => id === source);
    if (lesson) return builtIn(lesson);
    throw new InputError('It is from a newer Hindsight. Update to open it.');
  }
  const key = `own-${hash(new TextEncoder().encode(JSON.stringify(source)))}`;
  return { lesson: parseLesson(source), document: source, key };
}

export function lessonFrom(source: unknown): Opened | { error: string } {
  try {
    return opened(source);
  } catch (error) {
    return { error: `This lesson cannot be shown. ${messageOf(error)}` };
  }
}

/** The open study; or, in a lesson, the study that it starts from, so that a link gives nothing away. */
export function studyToShare(): Bundle {
  const { scenario, files, view, lesson: source } = useStudy.getState();
  const found = source === undefined ? undefined : lessonFrom(source);
  if (!found || 'error' in found) return { scenario, files, view, lesson: source };
  const { lesson } = found;
  return {
    scenario: { ...lesson.scenario, name: lesson.title },
    files: {},
    view: lesson.view ?? {},
    lesson: source,
  };
}
