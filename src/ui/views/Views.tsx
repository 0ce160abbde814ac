import { type JSX, lazy, Suspense, useState } from 'react';
import { useBusyViews } from '../bridge/outcomes';
import { Offer } from '../calibration/Offer';
import { optionsOf } from '../controls/Choice';
import { Guarded } from '../controls/Guarded';
import { Loading } from '../controls/Loading';
import { Working } from '../controls/Working';
import { cancelStudy, runStudy, useFindings, useResults, useSection } from '../state/results';
import { setView, useScenario, useStudy } from '../state/study';
import { QUESTIONS, type Section, type SectionId, sectionsFor } from '../state/tabs';
import { isTool, PANELS, TOOLS } from './panels';
import { Tabs } from './Tabs';
import { holdsSettings, Unfinished } from './Unfinished';

const SensorFaults = lazy(() => import('../sensors/SensorFaults'));

function Navigation({ current }: { current: Section }): JSX.Element {
  const busy = useBusyViews();
  const sections = sectionsFor(
    { scenario: useScenario(), lesson: useStudy((state) => state.lesson) },
    useResults((state) => state.outline),
  ).map((one) => ({ ...one, busy: busy[one.id] }));
  const under = (asked: string): typeof sections =>
    sections.filter(({ question }) => question === asked);
  const questions = optionsOf(QUESTIONS)
    .filter(([id]) => under(id).length > 0)
    .map(([id, label]) => ({ id, label, busy: under(id).some((one) => one.busy) }));
  // A question opens on the section at which it was left.
  const [left, setLeft] = useState<Record<string, string>>({});
  const ask = (question: string): void => {
    if (question === current.question) return;
    setLeft({ ...left, [current.question]: current.id });
    setView({
      tab: (under(question).find(({ id }) => id === left[question]) ?? under(question)[0]).id,
    });
  };
  return (
    <>
      <Tabs
        label="Views"
        className="tabs"
        tabs={questions}
        current={current.question}
        onChoose={ask}
      />
      {under(current.question).length > 1 && (
        <Tabs
          label={QUESTIONS[current.question]}
          className="sections"
          tabs={under(current.question)}
          current={current.id}
          onChoose={(tab) => setView({ tab })}
        />
      )}
    </>
  );
}

function StudyProgress(): JSX.Element {
  const { status, progress } = useResults();
  return <Working status={status} progress={progress} cancel={cancelStudy} restart={runStudy} />;
}

function Content({ id, tracks }: Section & { id: SectionId }): JSX.Element {
  const snapshot = useResults((state) => state.snapshot);
  const current = useResults((state) => state.current);
  const failed = useResults((state) => state.status === 'failed');
  const expected = useResults((state) => state.status === 'running' || state.redrawable);
  if (isTool(id)) {
    const Tool = TOOLS[id];
    return <Tool />;
  }
  // The last good results would show the settings that they were made with.
  if (failed && holdsSettings(id)) return <Unfinished section={id} />;
  const Panel = PANELS[id];
  // The tracks of a section that has just been chosen are still on their way.
  if (snapshot && (!tracks || snapshot.view === tracks))
    return <Panel snapshot={snapshot} stale={!current} />;
  return expected ? <Loading /> : <Unfinished section={id} />;
}

export function Views(): JSX.Element {
  const section = useSection();
  const snapshot = useResults((state) => state.snapshot);
  const current = useResults((state) => state.current);
  const status = useResults((state) => state.status);
  const findings = useFindings();
  return (
    <section className="card views" aria-label="Charts" data-status={status}>
      <Guarded part="views">
        <Navigation current={section} />
      </Guarded>
      <div className="study-progress">
        <StudyProgress />
      </div>
      <div id="view" className="view" role="tabpanel" aria-label={section.label}>
        {findings.length > 0 && section.question !== 'how' && (
          <Suspense>
            <SensorFaults findings={findings} />
          </Suspense>
        )}
        {snapshot && current && section.question === 'what' && <Offer snapshot={snapshot} />}
        <Suspense fallback={<Loading />}>
          <Content key={section.id} {...section} />
        </Suspense>
      </div>
    </section>
  );
}
