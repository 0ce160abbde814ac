import { type JSX, useMemo } from 'react';
import { type Lesson, LESSONS, parseLesson } from '../../lessons';
import { IconButton } from '../controls/Icon';
import { isEmbedded } from '../state/embed';
import { messageOf } from '../state/notices';
import { useStudy } from '../state/study';
import { leaveLessons, startLesson, useLessonList } from './lesson-state';
import { LessonSteps } from './LessonSteps';

function lessonFrom(source: unknown): { lesson?: Lesson; error?: string } {
  if (typeof source !== 'object') return { lesson: LESSONS.find(({ id }) => id === source) };
  try {
    return { lesson: parseLesson(source) };
  } catch (error) {
    return { error: `This lesson cannot be shown. ${messageOf(error)}` };
  }
}

function LessonList(): JSX.Element {
  const passed = useLessonList((state) => state.passed);
  return (
    <>
      <p>
        Each takes a minute or two: predict, change one thing, and see. Your own study stays under
        Saved studies.
      </p>
      <ol className="lesson-list">
        {LESSONS.map((lesson) => (
          <li key={lesson.id}>
            <button className="link" onClick={() => startLesson(lesson)}>
              {lesson.title}
            </button>
            {passed.includes(lesson.id) && <span className="badge">done</span>}
          </li>
        ))}
      </ol>
    </>
  );
}

export default function LessonPanel(): JSX.Element {
  const [source, study] = [useStudy((state) => state.lesson), useStudy((state) => state.id)];
  const { lesson, error } = useMemo(() => lessonFrom(source), [source]);
  const ours = typeof source === 'string';
  const next = ours && lesson && !isEmbedded ? LESSONS[LESSONS.indexOf(lesson) + 1] : undefined;
  const showList = (): void => {
    leaveLessons();
    useLessonList.setState({ listed: true });
  };
  return (
    <aside className="card lessons" aria-label="Lessons">
      <div className="dialog-title">
        <h2>{lesson?.title ?? 'Lessons'}</h2>
        {!isEmbedded && (
          <IconButton icon="close" label="Close the lessons" onClick={leaveLessons} />
        )}
      </div>
      {error && <p className="notice error">{error}</p>}
      {lesson ? (
        <LessonSteps
          key={study}
          lesson={lesson}
          onRestart={() => startLesson(lesson, ours ? undefined : source)}
          onNext={next && (() => startLesson(next))}
        />
      ) : (
        <LessonList />
      )}
      {lesson && !isEmbedded && (
        <button className="link" onClick={showList}>
          All lessons
        </button>
      )}
    </aside>
  );
}
