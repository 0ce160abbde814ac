import { type JSX, useMemo, useState } from 'react';
import { LESSONS } from '../../lessons';
import { IconButton } from '../controls/Icon';
import { startLesson } from './lesson-state';
import { builtIn, lessonFrom, type Opened } from './source';
import { keepLesson, useShelf } from './stored';

function Entry({ opened, onRemove }: { opened: Opened; onRemove?(): void }): JSX.Element {
  const { lesson, document, key } = opened;
  const done = useShelf((shelf) => Boolean(shelf.done[key]));
  return (
    <li>
      <button className="link" onClick={() => startLesson(lesson, document)}>
        {lesson.title}
      </button>
      {done && <span className="badge good">done</span>}
      {onRemove && <IconButton icon="close" label={`Remove ${lesson.title}`} onClick={onRemove} />}
    </li>
  );
}

function OwnLessons(): JSX.Element {
  const documents = useShelf((shelf) => shelf.own);
  const [removed, setRemoved] = useState<Opened>();
  const own = useMemo(
    () =>
      Object.values(documents)
        .flatMap((document) => (document ? lessonFrom(document) : []))
        .filter((one) => 'lesson' in one)
        .sort((a, b) => a.lesson.title.localeCompare(b.lesson.title, 'en', { numeric: true })),
    [documents],
  );
  const remove = (opened: Opened): void => {
    keepLesson(opened.key, undefined);
    setRemoved(opened);
  };
  const restore = ({ key, document }: Opened): void => {
    keepLesson(key, document);
    setRemoved(undefined);
  };
  return (
    <>
      {own.length > 0 && (
        <>
          <h3>Made or opened here</h3>
          <ul className="lesson-list">
            {own.map((one) => (
              <Entry key={one.key} opened={one} onRemove={() => remove(one)} />
            ))}
          </ul>
        </>
      )}
      {removed && (
        <p role="status">
          {removed.lesson.title} was removed.{' '}
          <button className="link" onClick={() => restore(removed)}>
            Put it back
          </button>
        </p>
      )}
    </>
  );
}

export function LessonList({ onMake }: { onMake(): void }): JSX.Element {
  return (
    <>
      <p>
        Each takes a minute or two: predict, change one thing, and see. Your own study stays under
        Saved.
      </p>
      <ol className="lesson-list">
        {LESSONS.map((lesson) => (
          <Entry key={lesson.id} opened={builtIn(lesson)} />
        ))}
      </ol>
      <OwnLessons />
      <button onClick={onMake}>Make a lesson from this study</button>
    </>
  );
}
