import { type Endpoint, type Remote, wrap } from 'comlink';
import type { LearntInput } from '../src/studies/learnt';
import { type Shipment, shipper } from './shipment';

export interface Thread {
  endpoint: Endpoint;
  onCrash(listener: (error: Error) => void): void;
  terminate(): void;
}

export class WorkerCrash extends Error {
  override name = 'WorkerCrash';
}

/** Its script did not arrive, so it never started. */
export class WorkerMissing extends Error {
  override name = 'WorkerMissing';
}

/** A worker, called through comlink, whose calls fail rather than hang when it ends. */
export class Connection<Api> {
  alive = true;
  readonly ship: (input: LearntInput) => Shipment = shipper();
  private readonly remote: Remote<Api>;
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(private readonly thread: Thread) {
    this.remote = wrap<Api>(thread.endpoint);
    thread.onCrash((error) => this.close(error));
  }

  call<Result>(request: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      request(this.remote)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Calls that are under way fail with `reason`. */
  close(reason: Error = new Error('The worker was closed')): void {
    this.alive = false;
    this.thread.terminate();
    for (const reject of this.waiting) reject(reason);
  }
}

export function browserThread(worker: Worker): Thread {
  return {
    endpoint: worker,
    // A script that cannot be loaded gives a bare event, with no message.
    onCrash: (listener) =>
      worker.addEventListener('error', ({ message }: Partial<ErrorEvent>) =>
        listener(message ? new WorkerCrash(message) : new WorkerMissing('Its script did not load')),
      ),
    terminate: () => worker.terminate(),
  };
}
