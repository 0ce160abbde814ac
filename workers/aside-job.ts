import { expose } from 'comlink';
import { diagnose } from '../src/studies/diagnosis';
import { runEstimator } from '../src/studies/run/estimator';
import { prepareStudy } from '../src/studies/study';
import { receive, type Shipment } from './shipment';

const asideHost = {
  async run(shipment: Shipment, index: number) {
    const input = receive(shipment);
    const study = await prepareStudy(input);
    const outcome = await runEstimator(study, input.scenario.estimators[index]);
    return { outcome, layout: diagnose(study, study.sensors) };
  },
};

export type AsideHost = typeof asideHost;

expose(asideHost);
