import { type JSX, useLayoutEffect, useRef } from 'react';
import type { Snapshot } from '../../../workers/events';
import { Check } from '../controls/Check';
import { Fold } from '../controls/Fold';
import { Guarded } from '../controls/Guarded';
import { Notes } from '../controls/Notes';
import { Explained } from '../help/Term';
import { accessTo } from '../state/embed';
import { useResults } from '../state/results';
import { setView, useStudy } from '../state/study';
import { MethodChooser } from './MethodChooser';
import { NextToTry } from './NextToTry';
import { Published } from './Published';
import { HONEST_COVERAGE, readingOf, scoresOf } from './reading';
import { bandRemarks } from './remarks';
import { Scoreboard } from './Scoreboard';

function Remarks({ snapshot }: { snapshot: Snapshot }): JSX.Element | null {
  const notes = [...snapshot.notes, ...bandRemarks(snapshot)];
  const front = scoresOf(snapshot)[snapshot.front ?? 0];
  const { coverage, caveats = [], bandCheck } = front ?? {};
  const doubts = caveats.filter((caveat) => !bandCheck?.sensors || caveat !== bandCheck.message);
  const narrow = coverage === undefined ? doubts.length > 0 : coverage < HONEST_COVERAGE;
  const { widening = 1 } = bandCheck ?? {};
  const usual =
    widening > 1 ? `The shaded band is widened ${widening} times` : 'How far to trust this';
  if (notes.length === 0) return null;
  return (
    <Fold title={narrow ? 'The shaded band may be too narrow' : usual}>
      <Notes notes={notes} />
    </Fold>
  );
}

export function Scores(): JSX.Element | null {
  const snapshot = useResults((state) => state.snapshot);
  const outline = useResults((state) => state.outline);
  const current = useResults((state) => state.current);
  const running = useResults((state) => state.status === 'running');
  const details = useStudy((state) => state.view.details ?? false);
  // While results stream in, the card does not shrink, or the chart above it would jump about.
  const card = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const element = card.current;
    if (element)
      element.style.minHeight = running ? `${element.getBoundingClientRect().height}px` : '';
  }, [running]);
  const dimmed = current ? '' : 'stale';
  if (accessTo('scoreboard') === 'hide' && accessTo('methods') === 'hide') return null;
  return (
    <section ref={card} className="card scores" aria-label="Scores" aria-busy={running}>
      <Guarded part="scoreboard">
        {snapshot && outline && (
          <>
            <p className={`reading ${dimmed}`} aria-live="polite">
              <Explained
                text={
                  snapshot.results.length > 0
                    ? readingOf(snapshot)
                    : 'Choose a method to get an estimate.'
                }
              />
            </p>
            <div className={`results ${dimmed}`}>
              {snapshot.results.length > 0 && (
                <Scoreboard
                  {...{ snapshot, outline, details }}
                  editable={current}
                  pending={
                    running ? 'Still working on it…' : 'It was stopped before it had an answer.'
                  }
                />
              )}
            </div>
          </>
        )}
      </Guarded>
      <div className="scores-footer">
        <Guarded part="methods">
          <MethodChooser />
          <NextToTry />
        </Guarded>
        <Guarded part="scoreboard">
          <Check label="Details" checked={details} onChange={(on) => setView({ details: on })} />
          {snapshot && (current || running) && (
            <>
              <Remarks snapshot={snapshot} />
              <Published snapshot={snapshot} />
            </>
          )}
        </Guarded>
      </div>
    </section>
  );
}
