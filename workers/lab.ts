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

/** A report that comes too soon is dropped, and the answer is then false. */
function throttled<Args extends unknown[]>(
  report: (...args: Args) => void,
): (...args: Args) => boolean {
  let last = -Infinity;
  return (...args) => {
    if (performance.now() - last < REPORT_MILLISECONDS) return false;
    last = performance.now();
    report(...args);
    return true;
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
const sendPartial = throttled((value: unknown) => emit({ kind: 'partial', value }));
let retry: ReturnType<typeof setTimeout> | undefined;

/** The newest result so far is sent late rather than never, since the next may be long in coming. */
function partial(value: unknown): void {
  clearTimeout(retry);
  if (!sendPartial(value)) retry = setTimeout(() => partial(value), REPORT_MILLISECONDS);
}

const presenter = new Presenter(emit);
const runner = new Runner(emit, presenter);

const lab = {
  async perform(name: TaskName, argument: unknown, shipment?: Shipment): Promise<unknown> {
    const input = (shipment && receive(shipment)) as LearntInput;
    try {
      return await TASKS[name](argument as never, { input, work, partial, presenter, runner });
    } finally {
      clearTimeout(retry);
    }
  },
};

export type Lab = typeof lab;

expose(lab);
