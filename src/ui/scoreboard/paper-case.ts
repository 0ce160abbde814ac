// Whether a study is still one of the paper's cases, so that its figures can stand beside the paper's.
import { settingsOfReadings } from '../../scenario/files';
import { parseScenario, windowOf } from '../../scenario/parse';
import type { Preset } from '../../scenario/presets';
import { same } from '../../scenario/same';
import type { Estimator, Load, Scenario } from '../../scenario/schema';
import { compareSensors } from '../../scenario/sensors';
import { estimatorLabels } from '../../studies/present/labels';

/** The paper's earthquake, for which the preset's synthetic one stands in. */
const isChiChi = ({ at, signal }: Load): boolean =>
  at === 'ground' && signal?.kind === 'record' && /chi[\W_]?chi|1546/i.test(signal.file);

/** Without names, the draws of random numbers, and what changes no error. */
function setUp(scenario: Scenario): object {
  return {
    ...settingsOfReadings({ ...scenario, sensors: scenario.sensors.toSorted(compareSensors) }),
    noise: { ...scenario.noise, seed: undefined },
    loads: scenario.loads.map((load) => ({
      ...load,
      name: undefined,
      signal: { ...load.signal, seed: undefined },
    })),
  };
}

export function isPaperCase(scenario: Scenario, { document }: Preset): boolean {
  const paper = parseScenario(document);
  const recorded = paper.loads[0].at === 'ground' && scenario.loads.every(isChiChi);
  const time = { ...scenario.time, duration: paper.time.duration };
  return same(setUp(recorded ? { ...scenario, loads: paper.loads, time } : scenario), setUp(paper));
}

/** The index of the study's estimator that is set as the case's `index`th is, or −1. */
export function counterpartOf(
  estimators: Estimator[],
  { document }: Preset,
  index: number,
): number {
  const wanted = document.estimators[index];
  const at = estimatorLabels(estimators).indexOf(estimatorLabels(document.estimators)[index]);
  const found = estimators.at(at);
  const alike =
    found && windowOf(found) === windowOf(wanted) && same({ ...found, ...wanted }, found);
  return alike ? at : -1;
}
