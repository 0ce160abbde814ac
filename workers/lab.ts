// The page's worker. All numerics run here, or in the pool that it starts.
import { expose } from 'comlink';
import { faultOfLesson, observationOf } from '../src/lessons/observe';
import { toStudyFile } from '../src/scenario/bundle';
import { toFragment } from '../src/scenario/link';
import type { Sensor } from '../src/scenario/schema';
import { type Repeat, repeatOverSeeds, sweepNoise } from '../src/studies/analyses/repeats';
import { sweepWindows } from '../src/studies/analyses/sweep';
import type { WorkOptions } from '../src/studies/execution/pool';
import {
  compareLayouts,
  type FrontierPoint,
  placeSensors,
  slotEffects,
} from '../src/studies/placement';
import { checkOtherRecording } from '../src/studies/prepare/calibration-readings';
import { identifyUpload, previewModel } from '../src/studies/present/views/uploads';
import type { Objective } from '../src/studies/run/surface';
import { surfaceOf } from '../src/studies/run/tuning';
import { prepareStudy } from '../src/studies/study';
import { browserThread } from './connection';
import type { Emit, Showing } from './events';
import { WorkerPool } from './pool';
import { Presenter } from './presenter';
import { Runner } from './runner';
import { receive, type Shipment } from './shipment';

const REPORT_MILLISECONDS = 120;

// Events share the port with comlink's answers, so they arrive in order with them.
const emit: Emit = (event) => postMessage({ event });

function throttled<Args extends unknown[]>(
  report: (...args: Args) => void,
): (...args: Args) => void {
  let last = -Infinity;
  return (...args) => {
    if (performance.now() - last < REPORT_MILLISECONDS) return;
    last = performance.now();
    report(...args);
  };
}

const work: Required<WorkOptions> = {
  pool: new WorkerPool(
    () =>
      browserThread(new Worker(new URL('./browser-job.ts', import.meta.url), { type: 'module' })),
    navigator.hardwareConcurrency,
  ),
  progress: throttled((task, fraction) => emit({ kind: 'progress', task, fraction })),
};
const partial = throttled((value: unknown) => emit({ kind: 'partial', value }));

function gathering(): { onRepeat(repeat: Repeat): void } {
  const repeats: Repeat[] = [];
  return { onRepeat: (repeat) => partial((repeats.push(repeat), repeats)) };
}

const presenter = new Presenter(emit);
const runner = new Runner(emit, presenter);

const lab = {
  run(shipment: Shipment, showing: Showing) {
    presenter.showing = showing;
    return runner.run(receive(shipment), work);
  },
  abandon: () => runner.abandon(),
  show: (showing: Showing) => presenter.show(showing),
  hasResults: () => presenter.shown !== undefined,
  historiesCsv: (everyPoint: boolean) => presenter.historiesCsv(everyPoint),
  observation: () => observationOf(presenter.shown),
  faultOfLesson,
  calibrationView: () => presenter.calibrationView(),
  scoresCsv: () => presenter.scoresCsv(),
  problemJson: (index: number) => presenter.problemJson(index),

  sweepWindows: (shipment: Shipment, windows: number[]) =>
    sweepWindows(receive(shipment), windows, { ...work, onPoint: partial }),
  sweepNoise: (shipment: Shipment) =>
    sweepNoise(receive(shipment), undefined, { ...work, ...gathering() }),
  repeatOverSeeds: (shipment: Shipment, count: number) =>
    repeatOverSeeds(receive(shipment), count, { ...work, ...gathering() }),
  async surface(shipment: Shipment, index: number, objective: Objective) {
    const input = receive(shipment);
    return surfaceOf(await prepareStudy(input), input.scenario.estimators[index], objective, {
      ...work,
      onPoint: partial,
    });
  },
  placeSensors(shipment: Shipment) {
    const frontier = new Map<number, FrontierPoint>();
    const onStep = (point: FrontierPoint): void =>
      partial({ frontier: [...frontier.set(point.count, point).values()] });
    return placeSensors(receive(shipment), shipment.scenario.placement, { ...work, onStep });
  },
  slotEffects: (shipment: Shipment) => slotEffects(receive(shipment), shipment.scenario.placement),
  compareLayouts: (shipment: Shipment, layouts: Sensor[][]) =>
    compareLayouts(receive(shipment), layouts, shipment.scenario.placement, work),

  linkFragment: toFragment,
  studyFile: toStudyFile,
  identifyUpload,
  checkOtherRecording: (shipment: Shipment) => checkOtherRecording(receive(shipment)),
  previewModel: (shipment: Shipment) => previewModel(receive(shipment)),
};

export type Lab = typeof lab;

expose(lab);
