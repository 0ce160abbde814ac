import { type ComponentType, type JSX, type KeyboardEvent, lazy, Suspense } from 'react';
import { Guarded } from '../controls/Guarded';
import { Working } from '../controls/Working';
import { cancelStudy, runStudy, useResults } from '../state/results';
import { setView, useScenario, useView } from '../state/study';
import { type TabId, tabOf, tabsFor } from '../state/tabs';
import { Histories, type TrackProps } from './Histories';
import { Repeats } from './Repeats';
import { TrackChart } from './TrackChart';
import { Tuning } from './Tuning';
import { WindowSweep } from './WindowSweep';

const PANELS: Record<TabId, ComponentType<TrackProps>> = {
  histories: Histories,
  window: WindowSweep,
  floors: TrackChart,
  innovations: TrackChart,
  spectra: TrackChart,
  variance: TrackChart,
  noise: Repeats,
  tuning: Tuning,
  placement: lazy(() => import('../placement/Placement')),
  theory: lazy(() => import('./Theory')),
};

function Tabs({ current }: { current: TabId }): JSX.Element {
  const tabs = tabsFor(useScenario());
  const onKeyDown = (event: KeyboardEvent): void => {
    const here = tabs.findIndex(({ id }) => id === current);
    const target = { ArrowRight: here + 1, ArrowLeft: here - 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const { id } = tabs[(target + tabs.length) % tabs.length];
    setView({ tab: id });
    document.getElementById(`tab-${id}`)?.focus();
  };
  return (
    <div className="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {tabs.map(({ id, label }) => (
        <button
          key={id}
          id={`tab-${id}`}
          role="tab"
          aria-selected={id === current}
          aria-controls="view"
          tabIndex={id === current ? 0 : -1}
          onClick={() => setView({ tab: id })}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

function StudyProgress(): JSX.Element {
  const [status, progress] = [
    useResults((state) => state.status),
    useResults((state) => state.progress),
  ];
  return <Working status={status} progress={progress} cancel={cancelStudy} restart={runStudy} />;
}

export function Views(): JSX.Element {
  const tab = tabOf(useView(), useScenario());
  const [snapshot, current] = [
    useResults((state) => state.snapshot),
    useResults((state) => state.current),
  ];
  const status = useResults((state) => state.status);
  const Panel = PANELS[tab.id];
  // The tracks of a view that has just been chosen are still on their way.
  const ready = snapshot && (!tab.tracks || snapshot.view === tab.tracks);
  return (
    <section className="card views" aria-label="Charts" data-status={status}>
      <Guarded part="views">
        <Tabs current={tab.id} />
      </Guarded>
      <div id="view" className="view" role="tabpanel" aria-label={tab.label}>
        <StudyProgress />
        <Suspense>{ready && <Panel key={tab.id} snapshot={snapshot} stale={!current} />}</Suspense>
      </div>
    </section>
  );
}
