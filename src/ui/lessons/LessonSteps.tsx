import { type JSX, useEffect, useState } from 'react';
import { checkLesson, type Lesson, solved } from '../../lessons';
import { useResults } from '../state/results';
import { edit } from '../state/study';
import { useLessonList } from './lesson-state';

function Prose({ text }: { text: string }): JSX.Element {
  return (
    <>
      {text.split(/\n\s*\n/).map((paragraph, i) => (
        <p key={i}>{paragraph}</p>
      ))}
    </>
  );
}

/** The check of the last finished run, so that it does not flicker while the next is under way. */
function useCheck(lesson: Lesson): ReturnType<typeof checkLesson> | undefined {
  const { status, snapshot } = useResults();
  const [last, setLast] = useState<typeof snapshot>();
  if (status === 'done' && snapshot !== last) setLast(snapshot);
  const results = last?.results.filter((result) => result !== null);
  return last && results && status !== 'failed'
    ? checkLesson(lesson, { ...last, results })
    : undefined;
}

export function LessonSteps({
  lesson,
  onRestart,
  onNext,
}: {
  lesson: Lesson;
  onRestart(): void;
  onNext?(): void;
}): JSX.Element {
  const { id, intro, question, task, explanation } = lesson;
  const [guess, setGuess] = useState<number>();
  const [committed, setCommitted] = useState(false);
  const check = useCheck(lesson);
  const passed = committed && check?.passed;
  useEffect(() => {
    if (passed) useLessonList.setState((state) => ({ passed: [...state.passed, id] }));
  }, [passed, id]);

  return (
    <>
      <Prose text={intro} />
      <h3>1. Predict</h3>
      <fieldset className="question">
        <legend>{question.text}</legend>
        {question.options.map((option, i) => (
          <label key={i}>
            <input
              type="radio"
              name="prediction"
              checked={guess === i}
              disabled={committed && guess !== i}
              onChange={() => setGuess(i)}
            />
            {option}
          </label>
        ))}
      </fieldset>
      {!committed && (
        <button
          className="primary"
          disabled={guess === undefined}
          onClick={() => setCommitted(true)}
        >
          That is my prediction
        </button>
      )}
      {committed && (
        <>
          <h3 tabIndex={-1} ref={focusOnArrival}>
            2. Change
          </h3>
          <Prose text={task.text} />
          <h3>3. Check</h3>
          <Prose text={lesson.check.text} />
          <ul className="readings" aria-live="polite">
            {check?.readings.map(({ label, value, holds }) => (
              <li key={label} className={holds ? 'holds' : undefined}>
                <span role="img" aria-label={holds ? 'Met:' : 'Not yet:'}>
                  {holds ? '✓' : '○'}
                </span>
                <span>{label}</span>
                <b>{value}</b>
              </li>
            ))}
          </ul>
          {passed && (
            <div className="passed" role="status" ref={revealOnArrival}>
              <p>
                <b>
                  {guess === question.answer
                    ? 'Done, and you predicted it.'
                    : `Done. The answer was: ${question.options[question.answer]}`}
                </b>
              </p>
              <Prose text={explanation} />
            </div>
          )}
          <div className="actions start">
            {passed && onNext && (
              <button className="primary" onClick={onNext}>
                Next lesson
              </button>
            )}
            {!passed && (
              <button
                onClick={() =>
                  edit((draft) => Object.assign(draft, solved(lesson), { name: draft.name }))
                }
              >
                Show me
              </button>
            )}
            <button onClick={onRestart}>Start again</button>
          </div>
        </>
      )}
    </>
  );
}

const focusOnArrival = (element: HTMLElement | null): void => element?.focus();
const revealOnArrival = (element: HTMLElement | null): void =>
  element?.closest('aside')?.scrollTo({ top: element.offsetTop });
