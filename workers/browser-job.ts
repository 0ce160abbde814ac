import { expose } from 'comlink';
import { jobHost } from './job-host';

expose(jobHost);
