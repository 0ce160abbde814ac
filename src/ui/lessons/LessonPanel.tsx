import { type JSX, lazy, Suspense, useEffect, useMemo, useState } from 'react';
import { LESSONS } from '../../lessons';
import { IconButton } from '../controls/Icon';
import { download } from '../share/download';
import { isEmbedded, showOnly, useShownParts } from '../state/embed';
import { messageOf } from '../state/notices';
import { useStudy } from '../state/study';
import { tryLesson } from './checking';
import { leaveLessons, useLessonList } from './lesson-state';
import { LessonList } from './LessonList';
import './lessons.css';
import { LessonSteps } from './LessonSteps';
import { lessonFrom, type Opened } from './source';
import { keepLesson, useShelf } from './stored';

const LessonForm = lazy(() => import('./LessonForm'));
const ShareDialog = lazy(() => import('../share/ShareDialog'));

const ON_THE_DRAWING = ['sensors', 'loadPosition'];

function showList(): void {
  leaveLessons();
  useLessonList.setState({ listed: true });
}

const setMaking = (making: boolean): void => useLessonList.setState({ making });

/** Lists a lecturer's lesson, and warns if it does not pass its own check. The tests do that for ours. */
function OwnLesson({ opened: { lesson, document, key } }: { opened: Opened }): JSX.Element | null {
  const [fault, setFault] = useState<string | null>(null);
  useEffect(() => {
    if (!isEmbedded) keepLesson(key, document);
    tryLesson(lesson).then(setFault, (error: unknown) => setFault(messageOf(error)));
  }, [lesson, document, key]);
  if (!fault) return null;
  return (
    <p className="lesson-warning" role="alert">
      <b>This lesson may not work as its author meant.</b> {fault} You can still go through it.
    </p>
  );
}

function OpenLesson({ opened }: { opened: Opened }): JSX.Element {
  const { lesson, document } = opened;
  const study = useStudy((state) => state.id);
  const [whole, setWhole] = useState(false);
  const [sharing, setSharing] = useState(false);
  useEffect(() => {
    showOnly(whole ? undefined : lesson.show);
    return () => showOnly(undefined);
  }, [lesson, whole]);
  const save = (): void => download(`${lesson.id}.json`, JSON.stringify(document, null, 2));
  return (
    <>
      {document !== undefined && <OwnLesson opened={opened} />}
      <LessonSteps key={study} opened={opened} />
      {!isEmbedded && (
        <div className="lesson-footer">
          <button className="link" onClick={showList}>
            All lessons
          </button>
          {lesson.show && (
            <button className="link" onClick={() => setWhole(!whole)}>
              {whole ? 'Hide the other controls' : 'Show every control'}
            </button>
          )}
          <button className="link" onClick={() => setSharing(true)}>
            Share this lesson
          </button>
          {document !== undefined && (
            <button className="link" onClick={save}>
              Save it as a file
            </button>
          )}
        </div>
      )}
      <Suspense>{sharing && <ShareDialog onClose={() => setSharing(false)} />}</Suspense>
    </>
  );
}

export default function LessonPanel(): JSX.Element {
  const source = useStudy((state) => state.lesson);
  const { listed, making } = useLessonList();
  const found = useMemo(() => (source === undefined ? undefined : lessonFrom(source)), [source]);
  const opened = found && 'lesson' in found && !listed ? found : undefined;
  const unsaved = useShelf((shelf) => shelf.unsaved && !isEmbedded);
  const focused = useShownParts(({ parts }) => parts !== undefined);
  // The structure is a control only where sensors or loads are to be moved on it.
  const placing = opened?.lesson.check.mayChange.some((name) => ON_THE_DRAWING.includes(name));
  const classes = ['card lessons', focused && 'focused', placing && 'placing'];
  const number = opened ? LESSONS.indexOf(opened.lesson) + 1 : 0;
  return (
    <aside className={classes.filter(Boolean).join(' ')} aria-label="Lessons" key={opened?.key}>
      <div className="dialog-title">
        <div>
          {number > 0 && !isEmbedded && (
            <p className="help">
              Lesson {number} of {LESSONS.length}
            </p>
          )}
          <h2>{opened?.lesson.title ?? (making ? 'Make a lesson' : 'Lessons')}</h2>
        </div>
        {!isEmbedded && (
          <IconButton icon="close" label="Close the lessons" onClick={leaveLessons} />
        )}
      </div>
      {found && 'error' in found && <p className="notice error">{found.error}</p>}
      {unsaved && (
        <p className="lesson-warning">
          This browser's storage is full or blocked, so marks and lessons will not survive a reload.
          Save a lesson of your own as a file.
        </p>
      )}
      {opened ? (
        <OpenLesson opened={opened} />
      ) : making ? (
        <Suspense>
          <LessonForm onLeave={() => setMaking(false)} />
        </Suspense>
      ) : (
        <LessonList onMake={() => setMaking(true)} />
      )}
    </aside>
  );
}
