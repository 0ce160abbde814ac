// The page's worker. All numerics run here, or in the pool that it starts.
import { expose } from 'comlink';
import type { WorkOptions } from '../src/studies/execution/pool';
import type { LearntInput } from '../src/studies/learnt';
import { browserThread } from './connection';
import type { Emit } from './events';
import { WorkerPool } from './pool';
import { Presenter } from './presenter';
import { Runner } from './runner';
import { receive, type Shipment } from './shipment';
import { type TaskName, TASKS } from './tasks';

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

const presenter = new Presenter(emit);
const runner = new Runner(emit, presenter);

const lab = {
  perform(name: TaskName, argument: unknown, shipment?: Shipment): unknown {
    const input = (shipment && receive(shipment)) as LearntInput;
    return TASKS[name](argument as never, { input, work, partial, presenter, runner });
  },
};

export type Lab = typeof lab;

expose(lab);
