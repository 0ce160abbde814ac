import { JOBS } from '../src/studies/execution/jobs';
import { receive, type Shipment } from './shipment';

/** What a pool's worker offers. */
export const jobHost = {
  run(name: string, shipment: Shipment, argument: unknown): Promise<unknown> {
    const job = JOBS.find((candidate) => candidate.name === name);
    if (!job) throw new Error(`No job is named ${name}`);
    return job.run(receive(shipment), argument as never);
  },
};
