import type { MatrixSource } from '../fields';
import { kindOfStructure, type StructureSpec } from '../kinds';
import type { Scenario } from './schema';
import { unnamed } from './sensors';

/** The contents of the files that a scenario names, by those names. */
export type Files = Record<string, Uint8Array>;

/** All that a study depends on. */
export interface StudyInput {
  scenario: Scenario;
  files: Files;
}

/** `model.mat:K` names the variable K in model.mat, and `model.mat:s(2).K` a part of one. */
export function splitVariable({ file, variable }: MatrixSource): {
  file: string;
  variable?: string;
} {
  const match =
    variable === undefined && /^(.{2,}):([\w.]+(?:(?:\(\d+\)|\{\d+\})[\w.]*)*)$/.exec(file);
  return match ? { file: match[1], variable: match[2] } : { file, variable };
}

export function filesOfStructure(spec: StructureSpec): string[] {
  const sources = kindOfStructure(spec).sources?.(spec) ?? [];
  return sources.map((source) =>
    typeof source === 'string' ? source : splitVariable(source).file,
  );
}

export function filesNamedBy(scenario: Scenario): string[] {
  const { measurements, model, placement } = scenario;
  const loads = [...scenario.loads, ...(placement?.cases?.flat() ?? [])];
  const names = [
    ...[scenario, model].flatMap(({ structure, damping }) => [
      ...(structure ? filesOfStructure(structure) : []),
      damping?.kind === 'matrix' ? splitVariable(damping).file : undefined,
    ]),
    ...loads.map(({ signal }) => (signal?.kind === 'record' ? signal.file : undefined)),
    ...[measurements?.file, scenario.calibration?.on?.file].flat(),
  ];
  return [...new Set(names)].filter((name) => name !== undefined);
}

export const filesCalled = (files: Files, names: string[]): Files =>
  Object.fromEntries(
    names.filter((name) => Object.hasOwn(files, name)).map((name) => [name, files[name]]),
  );

/** Only the files that the scenario needs. */
export const neededFiles = ({ scenario, files }: StudyInput): Files =>
  filesCalled(files, filesNamedBy(scenario));

/** The fields that change no reading, and so nothing that is learnt from the readings. */
const BESIDE_THE_READINGS = ['$schema', 'version', 'name', 'estimators', 'placement', 'outputs'];

/** Fingerprints in stored links are taken of this, so a field must never change sides. */
export const settingsOfReadings = (scenario: Scenario): Partial<Scenario> => ({
  ...Object.fromEntries(
    Object.entries(scenario).filter(([field]) => !BESIDE_THE_READINGS.includes(field)),
  ),
  sensors: unnamed(scenario.sensors),
});

/**
 * Whether it is a measured study in which every estimator pins Qx, and none ε. Those values were
 * chosen for the readings as they stand, so such a study is not tuned within its band, and keeps its samples.
 */
export const pinsQx = ({ measurements, estimators }: Scenario): boolean =>
  measurements !== undefined &&
  estimators.length > 0 &&
  estimators.every(
    ({ processNoise, modelError }) => processNoise !== undefined && modelError === undefined,
  );

/**
 * All that the readings depend on, as a study with no estimators, or with one that stands for all
 * that pin Qx. Its notes need the sensors' names.
 */
export function bareStudy(input: StudyInput): StudyInput {
  const settings = {
    ...settingsOfReadings(input.scenario),
    sensors: input.scenario.sensors,
    version: input.scenario.version,
    estimators: pinsQx(input.scenario) ? [{ method: 'uf', processNoise: 0 }] : [],
  };
  const scenario = settings as Scenario;
  return { scenario, files: neededFiles({ scenario, files: input.files }) };
}
