// A design case from a recording. To all that follows, it is a simulation whose model is right.
import { reject } from '../../../errors';
import { type Matrix, scale } from '../../../linalg/matrix';
import type { StudyInput } from '../../../scenario/files';
import type { Load, Scenario } from '../../../scenario/schema';
import { setupOf, type Simulated } from '../../../scenario/setup';
import { median } from '../../../signals/statistics';
import { faultOfLoad } from '../../../structure/forces';
import { type LoadSite, siteFields, withoutSite } from '../../../structure/site';
import type { DampedStructure } from '../../../structure/structure';
import { caches } from '../../execution/cache';
import { loadHistories } from '../../prepare/inputs/loads';
import { type LoadedStructure, reduced, truthUnder } from '../../prepare/loaded-structure';
import { requireStudyFitsMemory } from '../../prepare/memory';
import { signalRms } from '../../prepare/simulated-readings';
import type { Truth } from '../../prepare/truth';
import { inLoadOrder } from '../../tuning/parameters';
import { estimatedLoads, shortfallOf } from './estimated-load';
import type { Recorded } from './recorded';

interface RecordedCase extends LoadedStructure {
  truth: Truth;
  actual: DampedStructure;
  recorded: Recorded;
}

function admit({ study: { structure } }: Recorded, loads: Load[], rows: number): void {
  const trueModes = structure.modes.eigenvalues.length;
  requireStudyFitsMemory({ loads, sensors: [] }, [], { rows, trueModes, modes: 0 });
}

function underHistories(recorded: Recorded, sites: LoadSite[], loads: Matrix): RecordedCase {
  const { structure, damping, setup, step } = recorded.study;
  const actual = { structure, damping };
  return {
    ...actual,
    ...reduced({ ...setup, ...actual, sites, step }),
    setup,
    step,
    start: step,
    rows: loads.rows - 1,
    wrongModel: false,
    truth: truthUnder(actual, sites, loads, { step, hold: setup.hold }),
    notes: [],
    actual,
    recorded,
  };
}

export const underEstimatedLoads = caches.stageOf(1, async (recorded: Recorded) => {
  const { setup, model } = recorded.study;
  const loads = await estimatedLoads(recorded);
  admit(recorded, setup.loads, loads.rows - 1);
  const loaded = underHistories(recorded, model.loads, loads);
  const enlarged = shortfallOf(recorded, loaded.truth);
  return enlarged === 1
    ? loaded
    : underHistories({ ...recorded, enlarged }, model.loads, scale(loads, enlarged));
});

/** The scenario's loads, simulated on the recording's model and at its step. */
export async function underGivenLoads(
  recorded: Recorded,
  { scenario, files }: StudyInput,
): Promise<RecordedCase> {
  const { structure, step } = recorded.study;
  const setup = setupOf({ scenario: { ...scenario, measurements: undefined }, files }) as Simulated;
  setup.loads.forEach((load, i) => reject(['loads', i], faultOfLoad(structure, load)));
  const { loads } = await loadHistories({ ...setup, step }, (rows) =>
    admit(recorded, setup.loads, rows),
  );
  return underHistories(recorded, setup.loads.map(siteFields), loads);
}

/** Under loads that move the structure more than the recording's did, the present sensors' share is less. */
function percentUnder({ truth, recorded: { sensors, percent } }: RecordedCase): number {
  const shares = sensors.map((sensor) => Number(sensor.noise) / signalRms(truth, sensor));
  return Math.min(percent, 100 * median(shares));
}

/** With the loads where they were found, unless `loads` replace them. A dead sensor is held out. */
export function scenarioOf(scenario: Scenario, loaded: RecordedCase, loads?: Load[]): Scenario {
  const { study, sensors, percent } = loaded.recorded;
  const heldOut = study.setup.sensors.filter(({ holdOut }) => holdOut);
  return {
    ...scenario,
    loads:
      loads ?? scenario.loads.map((load, j) => ({ ...withoutSite(load), ...study.model.loads[j] })),
    sensors: [...sensors, ...heldOut],
    noise: { ...scenario.noise, percent: loads ? percentUnder(loaded) : percent },
    estimators: scenario.estimators.map((one) => ({ ...one, ...inLoadOrder(study.problem, one) })),
  };
}
