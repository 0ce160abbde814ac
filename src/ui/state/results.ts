// Keeps the results in step with the study: change anything, and the charts follow.
import { create } from 'zustand';
import type { Showing, Snapshot, TaskProgress } from '../../../workers/events';
import type { Fault } from '../../errors';
import { bareStudy, type StudyInput } from '../../scenario/files';
import { same } from '../../scenario/same';
import type { Diagnosis } from '../../studies/diagnosis';
import { keyOf } from '../../studies/execution/cache';
import type { LearntInput } from '../../studies/learnt';
import { timeOf } from '../../studies/prepare/clock';
import type { Outline } from '../../studies/present/views/outline';
import type { Score } from '../../studies/run/estimator';
import type { SensorFinding } from '../../studies/sensor-check/finding';
import type { MethodParameters } from '../../studies/tuning/parameters';
import { Dropped, Lane, type Task } from '../bridge/lane';
import { markOf, messageOf, useNotices } from './notices';
import { usePlayback } from './playback';
import { useScenario, useStudy, useView } from './study';
import { sectionOf } from './tabs';

const LONG_ROWS = 50_000;

interface Results {
  status: 'running' | 'done' | 'cancelled' | 'failed';
  progress?: TaskProgress;
  error?: string;
  /** Where on a framework the error lies. */
  place?: Fault['place'];
  outline?: Outline;
  layout?: Diagnosis;
  /** The last good results. */
  snapshot?: Snapshot;
  /** Whether they are those of the study as it stands. */
  current: boolean;
  /** Whether a study has finished, from which any view can be drawn. */
  redrawable: boolean;
  /** Counts the runs, as a key for work that follows from one. */
  revision: number;
  /** Which of them the snapshot is of. */
  shownRun: number;
}

export const useResults = create<Results>(() => ({
  status: 'running',
  current: false,
  redrawable: false,
  revision: 0,
  shownRun: 0,
}));

/** The id of the study whose results the worker holds. */
let charted: string | undefined;

/** The last good results stand in for those of their own study, and of no other. */
const hasNothingToShow = (): boolean =>
  useResults.getState().status === 'failed' && charted !== useStudy.getState().id;

const studyLane = new Lane((event) => {
  if (event.kind === 'snapshot' && !hasNothingToShow())
    useResults.setState({ snapshot: event.snapshot });
});

function showing(): Showing {
  const { view, scenario } = useStudy.getState();
  const { point, load = 1, zoom, front, output } = view;
  const { velocity = false, acceleration = false, errors = false } = view;
  return {
    point,
    load,
    velocity,
    acceleration,
    front,
    errors,
    zoom,
    output,
    view: sectionOf({ view, scenario }).tracks,
    sway: usePlayback.getState().time !== null,
  };
}

let lastShowing = '';
let lastFinished: Required<LearntInput> | undefined;

/** With what the last run learnt, if that was of the same readings, so that no worker learns it again. */
export function withLearnt(input: StudyInput): LearntInput {
  // A large framework is slow to spell out, and quick to compare.
  const keyBeside = ({ scenario, files }: StudyInput): string =>
    keyOf([{ ...scenario, structure: undefined }, files]);
  const holds =
    lastFinished &&
    same(lastFinished.scenario.structure, input.scenario.structure) &&
    keyBeside(bareStudy(lastFinished)) === keyBeside(bareStudy(input));
  return { ...input, learnt: holds ? lastFinished?.learnt : undefined };
}

export function runStudy(): void {
  useResults.setState(({ revision }) => ({
    status: 'running',
    current: false,
    progress: undefined,
    error: undefined,
    place: undefined,
    revision: revision + 1,
  }));
  const { id, scenario, files } = useStudy.getState();
  lastShowing = JSON.stringify(showing());
  let outline: Outline | undefined;
  let layout: Diagnosis | undefined;
  studyLane
    .run(
      (perform) => perform('study/run', showing(), withLearnt({ scenario, files })),
      (event) => {
        if (event.kind === 'outline') useResults.setState({ outline: (outline = event.outline) });
        if (event.kind === 'layout') useResults.setState({ layout: (layout = event.layout) });
        if (event.kind === 'progress') useResults.setState({ progress: event });
        if (event.kind === 'partial' && useStudy.getState().scenario === scenario)
          useStudy.setState({ scenario: event.value as typeof scenario });
        if (event.kind !== 'snapshot') return;
        // The worker may also redraw the last good study, for a change of view.
        const current = JSON.stringify(event.snapshot.scenario) === JSON.stringify(scenario);
        if (current) charted = id;
        useResults.setState(({ revision }) => ({
          current,
          ...(current && { shownRun: revision }),
        }));
      },
    )
    .then(
      (learnt) => {
        lastFinished = { scenario, files, learnt };
        useResults.setState({ status: 'done', current: true, redrawable: true });
      },
      (error: unknown) => {
        if (error instanceof Dropped) return;
        // A verdict that this run did not give is of other sensors.
        useResults.setState({
          status: 'failed',
          error: messageOf(error),
          place: markOf(error).place,
          layout,
        });
        if (!hasNothingToShow()) return redrawIfBlank();
        lastFinished = undefined;
        useResults.setState({ snapshot: undefined, redrawable: false, outline });
      },
    );
}

export function cancelStudy(): void {
  studyLane.cancel();
  useResults.setState({ status: 'cancelled' });
  redrawIfBlank();
}

/** A worker that was ended took its results with it, so the last good study is run again. */
async function redraw(): Promise<void> {
  const drawn = await studyLane.ask((perform) => perform('study/show', showing()));
  const input = lastFinished;
  if (drawn || !input || useResults.getState().status === 'running') return;
  useResults.setState(({ current, status }) => ({ current: current && status === 'done' }));
  await studyLane.run((perform) => perform('study/run', showing(), input));
}

function redrawIfBlank(): void {
  const { view } = showing();
  if (view && useResults.getState().snapshot?.view !== view) redraw().catch(() => undefined);
}

function followView(): void {
  const wanted = JSON.stringify(showing());
  if (wanted === lastShowing) return;
  lastShowing = wanted;
  // A worker that has ended is reported by the run that it ended.
  redraw().catch(() => undefined);
}

const isRunning = (): boolean => useResults.getState().status === 'running';

const endOfRun = (): Promise<void> =>
  new Promise((resolve) => {
    const unsubscribe = useResults.subscribe(() => {
      if (isRunning()) return;
      unsubscribe();
      resolve();
    });
  });

/** Asks the study's worker about the results that the page shows, such as for an export. */
export async function askResults<Result>(task: Task<Result>): Promise<Result> {
  await redraw();
  // A worker that has replaced an overtaken one has no results until its own run gives some.
  const answer = await studyLane.ask(async (perform) =>
    (await perform('study/hasResults', undefined)) || !isRunning()
      ? { result: await task(perform) }
      : undefined,
  );
  if (answer) return answer.result;
  if (isRunning()) await endOfRun();
  return askResults(task);
}

export function followStudy(): void {
  runStudy();
  useStudy.subscribe((state, before) =>
    state.scenario !== before.scenario || state.files !== before.files || state.id !== before.id
      ? runStudy()
      : followView(),
  );
  // Another study opens at rest.
  useStudy.subscribe(({ id }, before) => {
    if (id !== before.id) usePlayback.setState({ time: null, playing: false });
  });
  usePlayback.subscribe(followView);
}

export function currentInput(): StudyInput {
  const { scenario, files } = useStudy.getState();
  return { scenario, files };
}

export function tunedValues({ parameters, tuned }: Score): MethodParameters {
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => name in tuned));
}

/** What the check of the sensors found, while that is of the open scenario. */
export const useFindings = (): SensorFinding[] =>
  useResults(({ snapshot, current }) => (current ? snapshot?.sensorCheck : undefined)) ?? [];

/** The place of the fault that the page is reporting: a refused edit's, or else the run's. */
export function useFaultPlace(): Fault['place'] {
  const [{ action, place }, ofRun] = [useNotices(), useResults((state) => state.place)];
  return action ? place : ofRun;
}

export const useSection = (): ReturnType<typeof sectionOf> =>
  sectionOf(
    { view: useView(), scenario: useScenario(), lesson: useStudy((state) => state.lesson) },
    useResults((state) => state.outline),
  );

export const useFinished = (): boolean => useResults(({ status }) => status === 'done');

/** The times at which the record starts and ends. A simulation starts at rest, a step before its first row. */
export function spanOf({ scenario, start, step, rows }: Snapshot): [number, number] {
  return [scenario.measurements ? start : 0, timeOf({ start, step }, rows - 1)];
}

const MANY_POINTS = 2000;

/** Every worker finds the modes for itself, which for such a framework takes seconds and much memory. */
export const isLargeModel = ({ outline }: Results): boolean =>
  outline?.wireframe !== undefined && outline.points > MANY_POINTS;

/** Whether the study is too heavy to be simulated again without being asked for. */
export const useHeavyStudy = (): boolean =>
  useResults((state) => (state.snapshot?.rows ?? 0) > LONG_ROWS || isLargeModel(state));
