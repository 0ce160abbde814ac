// All that the page can ask of a worker. The first part of a name says which worker:
//   study/    the one that runs the open study;
//   results/  the same one, once it has results to answer from;
//   files/    one that is shared by short work on files;
//   any other has a worker of its own, and is given the study.

import { readCatalogue } from '../src/formats/catalogue/read';
import { faultOfLesson, observationOf } from '../src/lessons/observe';
import type { Lesson } from '../src/lessons/schema';
import { type Bundle, toStudyFile } from '../src/scenario/bundle';
import { toFragment } from '../src/scenario/link';
import type { Scenario, Sensor } from '../src/scenario/schema';
import type { Force } from '../src/structure/member-forces';
import type { Output } from '../src/structure/quantities';
import {
  type Repeat,
  type RepeatOptions,
  repeatOverSeeds,
  sweepNoise,
} from '../src/studies/analyses/repeats';
import { sweepWindows, type WindowSweep } from '../src/studies/analyses/sweep';
import type { WorkOptions } from '../src/studies/execution/pool';
import type { LearntInput } from '../src/studies/learnt';
import {
  compareLayouts,
  measureOwnLayout,
  placementMap,
  type PlacementSoFar,
  placeSensors,
  slotEffects,
} from '../src/studies/placement';
import { checkOtherRecording } from '../src/studies/prepare/calibration-readings';
import { withNumberedPoints } from '../src/studies/prepare/point-names';
import {
  memberForces,
  modeShapeOf,
  readingOfOutput,
  stageSway,
} from '../src/studies/present/views/stage';
import { previewModel, previewTables } from '../src/studies/present/views/model-preview';
import { identifyUpload } from '../src/studies/present/views/uploads';
import { prepareRig, type PushSettings } from '../src/studies/push/rig';
import { PushSession } from '../src/studies/push/session';
import type { Surface } from '../src/studies/run/surface';
import type { Objective } from '../src/studies/run/surface-axes';
import { surfaceOf } from '../src/studies/run/tuning';
import { prepareStudy } from '../src/studies/study';
import type { Showing } from './events';
import { Presenter } from './presenter';
import { Runner } from './runner';

/** What a worker lends to a task. `partial` shows the page its result so far. */
export interface Context<Partial = never> {
  input: LearntInput;
  work: Required<WorkOptions>;
  partial(value: Partial): void;
  presenter: Presenter;
  runner: Runner;
}

function gathering({ work, partial }: Context<Repeat[]>): RepeatOptions {
  const repeats: Repeat[] = [];
  return { ...work, onRepeat: (repeat) => partial((repeats.push(repeat), repeats)) };
}

/** `run` changes with the estimate that is in front, so that the page then asks again. */
type OfFront<Wanted> = { wanted: Wanted; run: string };

let push: PushSession;

export const TASKS = {
  /** Where points are called by name, the page is given the scenario with their numbers. */
  async 'study/run'(
    showing: Showing,
    { input, work, partial, presenter, runner }: Context<Scenario>,
  ) {
    presenter.showing = showing;
    const numbered = await withNumberedPoints(input);
    if (numbered !== input) partial(numbered.scenario);
    return runner.run(numbered, work);
  },
  'study/abandon': (_: undefined, { runner }: Context) => runner.abandon(),
  'study/show': (showing: Showing, { presenter }: Context) => presenter.show(showing),
  'study/hasResults': (_: undefined, { presenter }: Context) => presenter.shown !== undefined,

  'results/historiesCsv': (everyPoint: boolean, { presenter }: Context) =>
    presenter.historiesCsv(everyPoint),
  'results/scoresCsv': (_: undefined, { presenter }: Context) => presenter.scoresCsv(),
  'results/problemJson': (index: number, { presenter }: Context) => presenter.problemJson(index),
  'results/observation': (_: undefined, { presenter }: Context) => observationOf(presenter.shown),
  'results/calibration': (_: undefined, { presenter }: Context) => presenter.calibrationView(),
  'results/sway': (_: OfFront<true>, { presenter }: Context) => presenter.onStage(stageSway),
  'results/forces': (
    { wanted }: OfFront<{ force: Force; deviations: boolean }>,
    { presenter }: Context,
  ) => presenter.onStage((inFront) => memberForces(inFront, wanted.force, wanted.deviations)),
  'results/reading': ({ wanted }: OfFront<Output>, { presenter }: Context) =>
    presenter.onStage((inFront) => readingOfOutput(inFront, wanted)),
  'results/modeShape': ({ mode }: { mode: number; revision: number }, { runner }: Context) =>
    runner.structure && modeShapeOf(runner.structure, mode),

  'files/link': (bundle: Bundle) => toFragment(bundle),
  'files/studyFile': (bundle: Bundle) => toStudyFile(bundle),
  'files/identify': (file: Parameters<typeof identifyUpload>) => identifyUpload(...file),
  'files/catalogue': (bytes: Uint8Array) => readCatalogue(bytes),
  'files/checkOtherRecording': (_: undefined, { input }: Context) => checkOtherRecording(input),

  sweepWindows: (windows: number[], { input, work, partial }: Context<WindowSweep>) =>
    sweepWindows(input, windows, { ...work, onPoint: partial }),
  /** Over so many seeds, or else over the level of the noise. */
  repeat: (seeds: number | undefined, context: Context<Repeat[]>) =>
    seeds
      ? repeatOverSeeds(context.input, seeds, gathering(context))
      : sweepNoise(context.input, undefined, gathering(context)),
  async surface(
    { index, objective }: { index: number; objective: Objective },
    { input, work, partial }: Context<Surface>,
  ) {
    const estimator = input.scenario.estimators[index];
    return surfaceOf(await prepareStudy(input), estimator, objective, {
      ...work,
      onPoint: partial,
    });
  },
  placeSensors: (_: undefined, { input, work, partial }: Context<PlacementSoFar>) =>
    placeSensors(input, input.scenario.placement, { ...work, curve: true, onFound: partial }),
  placementMap: (_: undefined, { input }: Context) => placementMap(input, input.scenario.placement),
  measureOwnLayout: (_: undefined, { input, work }: Context) =>
    measureOwnLayout(input, input.scenario.placement, work),
  slotEffects: (_: undefined, { input }: Context) => slotEffects(input, input.scenario.placement),
  compareLayouts: (layouts: Sensor[][], { input, work }: Context) =>
    compareLayouts(input, layouts, input.scenario.placement, work),
  previewModel: (_: undefined, { input }: Context) => previewModel(input),
  previewTables: (names: string[], { input }: Context) => previewTables(input, names),
  faultOfLesson: (lesson: Lesson) => faultOfLesson(lesson),
  /** From rest. */
  async startPush(settings: PushSettings, { input }: Context) {
    const rig = await prepareRig(input, settings);
    push = new PushSession(rig);
    return rig.outline;
  },
  advancePush: (forces: number[]) => push.advance(forces),
};

type Tasks = typeof TASKS;
export type TaskName = keyof Tasks;
export type ArgumentOf<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
export type PartialOf<Name extends TaskName> = Parameters<Tasks[Name]>[1] extends {
  partial(value: infer Partial): void;
}
  ? Partial
  : never;
