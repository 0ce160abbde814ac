// Keeps the results in step with the study: change anything, and the charts follow.
import { create } from 'zustand';
import type { Showing, Snapshot } from '../../../workers/events';
import type { StudyInput } from '../../scenario/files';
import type { Diagnosis } from '../../studies/diagnosis';
import type { MethodParameters } from '../../studies/fitting/parameters';
import type { Outline } from '../../studies/present/views/outline';
import type { Score } from '../../studies/run/estimator';
import { Dropped, Lane } from '../bridge/lane';
import type { Progress } from '../bridge/use-task';
import { messageOf } from './notices';
import { usePlayback } from './playback';
import { useStudy } from './study';
import { tabOf } from './tabs';

interface Results {
  status: 'running' | 'done' | 'cancelled' | 'failed';
  progress?: Progress;
  error?: string;
  outline?: Outline;
  layout?: Diagnosis;
  /** The last good results. */
  snapshot?: Snapshot;
  /** Whether they are those of the study as it stands. */
  current: boolean;
  /** Counts the runs, as a key for work that follows from one. */
  revision: number;
}

export const useResults = create<Results>(() => ({
  status: 'running',
  current: false,
  revision: 0,
}));

export const studyLane = new Lane((event) => {
  if (event.kind === 'outline') useResults.setState({ outline: event.outline });
  if (event.kind === 'layout') useResults.setState({ layout: event.layout });
  if (event.kind === 'snapshot') useResults.setState({ snapshot: event.snapshot });
});

function showing(): Showing {
  const { view, scenario } = useStudy.getState();
  const { point, load = 1, acceleration = false, errors = false, zoom } = view;
  return {
    point,
    load,
    acceleration,
    errors,
    zoom,
    view: tabOf(view, scenario).tracks,
    sway: usePlayback.getState().time !== null,
  };
}

let lastShowing = '';

export function runStudy(): void {
  useResults.setState(({ revision }) => ({
    status: 'running',
    current: false,
    progress: undefined,
    error: undefined,
    revision: revision + 1,
  }));
  const { scenario, files } = useStudy.getState();
  lastShowing = JSON.stringify(showing());
  studyLane
    .run(
      (lab, ship) => lab.run(ship({ scenario, files }), showing()),
      (event) => {
        if (event.kind === 'progress') useResults.setState({ progress: event });
        // The worker may also redraw the last good study, for a change of view.
        if (event.kind === 'snapshot')
          useResults.setState({
            current: JSON.stringify(event.snapshot.scenario) === JSON.stringify(scenario),
          });
      },
    )
    .then(
      () => useResults.setState({ status: 'done', current: true }),
      (error: unknown) => {
        if (!(error instanceof Dropped))
          useResults.setState({ status: 'failed', error: messageOf(error) });
      },
    );
}

export function cancelStudy(): void {
  studyLane.cancel();
  useResults.setState({ status: 'cancelled' });
}

function followView(): void {
  const wanted = showing();
  if (JSON.stringify(wanted) === lastShowing) return;
  lastShowing = JSON.stringify(wanted);
  if (!studyLane.alive && useResults.getState().status === 'done') return runStudy();
  // A worker that has ended is reported by the run that it ended.
  studyLane.ask((lab) => lab.show(wanted)).catch(() => undefined);
}

export function followStudy(): void {
  runStudy();
  useStudy.subscribe((state, before) =>
    state.scenario !== before.scenario || state.files !== before.files ? runStudy() : followView(),
  );
  usePlayback.subscribe(followView);
}

export function currentInput(): StudyInput {
  const { scenario, files } = useStudy.getState();
  return { scenario, files };
}

/** The study with the values that its run has tuned, so that an analysis need not tune again. */
export function tunedInput(): StudyInput {
  const { scenario, files } = currentInput();
  const results = useResults.getState().snapshot?.results ?? [];
  const estimators = scenario.estimators.map((estimator, i) => {
    const result = results[i];
    return result && 'parameters' in result
      ? { ...estimator, tuned: tunedValues(result) }
      : estimator;
  });
  return { scenario: { ...scenario, estimators }, files };
}

export function tunedValues({ parameters, tuned }: Score): MethodParameters {
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => name in tuned));
}

/** A key that changes with each finished run, and is null while there is none. */
export function useFinishedRun(): string | null {
  return useResults(({ status, revision }) => (status === 'done' ? String(revision) : null));
}
