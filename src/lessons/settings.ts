// What a student can change, so that a check can tell the task from a way around it.
import { kindOfStructure } from '../kinds';
import { windowOf } from '../scenario/parse';
import { same } from '../scenario/same';
import type { Estimator, Scenario } from '../scenario/schema';
import { layoutKey } from '../scenario/sensors';
import { sameSite } from '../structure/site';

export const hasPinv = ({ tolerance, truncation, tune }: Estimator): boolean =>
  tolerance !== undefined || truncation !== undefined || tune === 'truth';

type Kept = (start: Scenario, now: Scenario) => boolean;

const keeps =
  (read: (scenario: Scenario) => unknown): Kept =>
  (start, now) =>
    same(read(start), read(now));

/** Methods may always be switched on and off. Those of the lesson that are on must keep this. */
const methodsKeep =
  (read: (estimator: Estimator) => unknown): Kept =>
  (start, now) =>
    now.estimators.every((present) => {
      const originals = start.estimators.filter(
        (one) => one.method === present.method && hasPinv(one) === hasPinv(present),
      );
      return originals.length === 0 || originals.some((one) => same(read(one), read(present)));
    });

const usuallyHasResidualVectors = ({ structure }: Scenario): boolean =>
  Boolean(kindOfStructure(structure).residualVectors) &&
  !('residualVectors' in structure && structure.residualVectors === false);

const SETTINGS = {
  structure: { label: 'the structure', kept: keeps((s) => [s.structure, s.damping]) },
  time: { label: 'the time settings', kept: keeps((s) => s.time) },
  loadPosition: {
    label: "the load's place",
    kept: (start, now) =>
      start.loads.length === now.loads.length &&
      start.loads.every((load, i) => sameSite(load, now.loads[i])),
  },
  loadSignal: {
    label: "the load's kind or size",
    kept: keeps((s) => s.loads.map(({ signal }) => signal)),
  },
  locate: {
    label: "the search for the load's place",
    kept: keeps((s) => s.loads.map(({ locate }) => locate)),
  },
  sensors: { label: 'the sensors', kept: keeps((s) => layoutKey(s.sensors)) },
  outputs: { label: 'the outputs', kept: keeps((s) => s.outputs ?? []) },
  noise: {
    label: 'Noise',
    kept: keeps(({ noise, sensors }) => [
      noise.percent,
      noise.levels ?? {},
      [...new Set(sensors.flatMap((sensor) => sensor.noise ?? []))].sort(),
    ]),
  },
  seed: { label: 'the noise seed', kept: keeps((s) => s.noise.seed) },
  modes: { label: 'Modes kept', kept: keeps((s) => s.model.modes) },
  residualVectors: {
    label: 'Residual vectors',
    kept: keeps((s) => s.model.residualVectors ?? usuallyHasResidualVectors(s)),
  },
  stiffnessError: { label: 'Stiffness error', kept: keeps((s) => s.model.stiffnessError ?? 0) },
  believedModel: {
    label: 'the believed structure',
    kept: keeps((s) => [s.model.structure, s.model.damping]),
  },
  calibration: { label: 'the calibration', kept: keeps((s) => s.calibration) },
  window: { label: 'Window N', kept: methodsKeep(windowOf) },
  methodSettings: {
    label: 'Method settings',
    kept: methodsKeep((one) => ({
      ...one,
      window: undefined,
      tuned: undefined,
      tunedFor: undefined,
      tune: one.tune ?? 'likelihood',
    })),
  },
} satisfies Record<string, { label: string; kept: Kept }>;

export type SettingName = keyof typeof SETTINGS;
export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export const labelOfSetting = (name: SettingName): string => SETTINGS[name].label;

export function settingsThatDiffer(start: Scenario, now: Scenario): SettingName[] {
  return SETTING_NAMES.filter((name) => !SETTINGS[name].kept(start, now));
}

/** The page's names for the settings that differ, other than the free ones. */
export function changedSettings(start: Scenario, now: Scenario, free: SettingName[]): string[] {
  return settingsThatDiffer(start, now)
    .filter((name) => !free.includes(name))
    .map(labelOfSetting);
}
