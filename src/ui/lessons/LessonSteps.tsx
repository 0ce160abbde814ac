import { type JSX, useEffect } from 'react';
import { type Check, checkLesson, type Lesson, LESSONS } from '../../lessons';
import { Fold } from '../controls/Fold';
import { Explained } from '../help/Term';
import { isEmbedded } from '../state/embed';
import { useResults } from '../state/results';
import { type Attempt, useAttempt } from './attempt';
import { useObservation } from './checking';
import { startLesson } from './lesson-state';
import { applyFields, LessonControls } from './LessonControls';
import type { Opened } from './source';
import { markDone } from './stored';

const focusOnArrival = (element: HTMLElement | null): void => {
  element?.focus({ preventScroll: true });
  const panel = element?.closest('aside');
  if (!element || !panel) return;
  // Above the lab, the panel is short, and has room only for the task.
  panel.scrollTo({ top: panel.clientHeight < innerHeight / 2 ? element.offsetTop - 8 : 0 });
  scrollTo({ top: 0 });
};
const revealOnArrival = (element: HTMLElement | null): void =>
  element?.scrollIntoView({ block: 'nearest' });

const sentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);

function Prose({ text }: { text: string }): JSX.Element[] {
  return text.split(/\n\s*\n/).map((paragraph, i) => (
    <p key={i}>
      <Explained text={paragraph} />
    </p>
  ));
}

function Prediction({
  question,
  ticked,
  advance,
}: Pick<Lesson, 'question'> & { ticked?: number; advance(changes: Attempt): void }): JSX.Element {
  return (
    <>
      <h3>1. Predict</h3>
      <fieldset className="question">
        <legend>{question.text}</legend>
        {question.options.map((option, i) => (
          <label key={i}>
            <input
              type="radio"
              name="prediction"
              checked={ticked === i}
              onChange={() => advance({ ticked: i })}
            />
            {option}
          </label>
        ))}
      </fieldset>
      <button
        className="primary"
        disabled={ticked === undefined}
        onClick={() => advance({ guess: ticked })}
      >
        That is my prediction
      </button>
    </>
  );
}

function Readings({ check }: { check?: Check }): JSX.Element {
  const failed = useResults((state) => state.status === 'failed');
  // That the rest is untouched goes without saying, until it is not so.
  const readings = check?.readings.filter(({ holds }, i, all) => !holds || i < all.length - 1);
  return (
    <ul className="readings" aria-live="polite">
      {readings?.map(({ label, value, holds }, i) => (
        <li key={i} className={holds ? 'holds' : undefined}>
          <span role="img" aria-label={holds ? 'Met:' : 'Not yet:'}>
            {holds ? '✓' : '○'}
          </span>
          <span>{label}</span>
          <b>{value}</b>
        </li>
      ))}
      {failed && <li className="flag">The study cannot run as it stands. Undo the last change.</li>}
    </ul>
  );
}

function Outcome({
  lesson: { question, explanation },
  attempt: { guess = 0, passed },
}: {
  lesson: Lesson;
  attempt: Attempt;
}): JSX.Element {
  const { options, answer, replies } = question;
  const heading =
    passed === 'shown'
      ? 'This is one solution.'
      : guess === answer
        ? 'Done, and you predicted it.'
        : 'Done.';
  return (
    <div className={`outcome ${passed}`} role="status">
      <p ref={revealOnArrival}>
        <b>{heading}</b>{' '}
        {passed === 'shown' && 'To mark the lesson done, start again and do it yourself.'}
      </p>
      {guess !== answer && (
        <>
          <p>
            You predicted: <i>{sentence(options[guess])}</i> {replies?.[guess]}
          </p>
          <p>
            The answer was: <b>{sentence(options[answer])}</b>
          </p>
        </>
      )}
      {guess === answer && replies?.[answer] && <p>{replies[answer]}</p>}
      <Prose text={explanation} />
    </div>
  );
}

export function LessonSteps({ opened }: { opened: Opened }): JSX.Element {
  const { lesson, document, key } = opened;
  const { intro, question, task } = lesson;
  const [attempt, advance] = useAttempt();
  const { guess, unsolved, helped, passed } = attempt;
  const observation = useObservation();
  const check = observation && checkLesson(lesson, observation);
  if (check && !check.passed && !unsolved) advance({ unsolved: true });
  if (check?.passed && guess !== undefined && !passed)
    advance({ passed: unsolved && !helped ? 'earned' : 'shown' });
  useEffect(() => {
    if (passed === 'earned') markDone(key);
  }, [passed, key]);

  if (guess === undefined) {
    return (
      <>
        <Prose text={intro} />
        <Prediction question={question} ticked={attempt.ticked} advance={advance} />
      </>
    );
  }
  const next = document || isEmbedded ? undefined : LESSONS.at(LESSONS.indexOf(lesson) + 1);
  const showMe = (): void => {
    advance({ helped: true });
    applyFields(lesson.scenario, task.solution);
  };
  return (
    <>
      <Fold title="1. You predicted:" summary={question.options[guess]}>
        <Prose text={`${intro}\n\n${question.text}`} />
      </Fold>
      <h3 tabIndex={-1} ref={focusOnArrival}>
        2. Change
      </h3>
      <Prose text={task.text} />
      <LessonControls {...task} />
      <h3>3. Check</h3>
      <Prose text={lesson.check.text} />
      <Readings check={check} />
      {passed && <Outcome lesson={lesson} attempt={attempt} />}
      <div className="actions start">
        {passed && next && (
          <button className="primary" onClick={() => startLesson(next)}>
            Next lesson
          </button>
        )}
        {!check?.passed && <button onClick={showMe}>Show me</button>}
        <button onClick={() => startLesson(lesson, document)}>Start again</button>
      </div>
    </>
  );
}
