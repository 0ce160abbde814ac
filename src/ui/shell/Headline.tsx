import { type JSX, lazy, Suspense, useState } from 'react';
import { Explained } from '../help/Term';
import { startLesson } from '../lessons/lesson-state';
import { isEmbedded } from '../state/embed';
import { exampleOf } from '../state/example';
import { report } from '../state/notices';
import { useResults } from '../state/results';
import { useScenario, useStudy } from '../state/study';
import { headlineOf } from './headline-text';

const HelpDialog = lazy(() => import('../help/HelpDialog'));

const INVITATION = 'Move a sensor, or change the noise, and the charts follow.';

function startFirstLesson(): void {
  import('../../lessons').then(({ LESSONS }) => startLesson(LESSONS[0]), report);
}

export function Headline(): JSX.Element {
  const scenario = useScenario();
  const outline = useResults((state) => state.outline);
  const inLesson = useStudy((state) => state.lesson !== undefined);
  // What a preset says to notice may no longer hold once it is edited.
  const notice = exampleOf(scenario)?.notice;
  const [helping, setHelping] = useState(false);
  return (
    <section className="headline" aria-label="What is going on">
      <h2>{headlineOf(scenario, outline)}</h2>
      {!inLesson && !scenario.measurements && (notice || !isEmbedded) && (
        <p>
          <Explained text={notice ?? INVITATION} />
        </p>
      )}
      <div className="actions">
        {!inLesson && !isEmbedded && (
          <button className="primary" onClick={startFirstLesson}>
            Start the first lesson
          </button>
        )}
        <button onClick={() => setHelping(true)}>Help</button>
      </div>
      <Suspense>{helping && <HelpDialog onClose={() => setHelping(false)} />}</Suspense>
    </section>
  );
}
