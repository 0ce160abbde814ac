import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { jobHost } from './job-host';

if (parentPort) expose(jobHost, nodeEndpoint(parentPort));
