import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { WorkerPool } from './pool';

/** `script` is the built form of node-job.ts. */
export function nodePool(script: URL, size: number = availableParallelism()): WorkerPool {
  return new WorkerPool(() => {
    const worker = new Worker(script);
    return {
      endpoint: nodeEndpoint(worker),
      onCrash: (listener) => worker.on('error', listener),
      terminate: () => void worker.terminate(),
    };
  }, size);
}
