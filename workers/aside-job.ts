import { expose } from 'comlink';
import { runToSend } from '../src/studies/run/portable';
import { prepareStudy } from '../src/studies/study';
import { receive, type Shipment } from './shipment';

const asideHost = {
  async run(shipment: Shipment, index: number) {
    const input = receive(shipment);
    return runToSend(await prepareStudy(input), input.scenario.estimators[index]);
  },
};

export type AsideHost = typeof asideHost;

expose(asideHost);
