import type { MatrixSource } from '../fields';
import { kindOfStructure, type StructureSpec } from '../kinds';
import type { Scenario } from './schema';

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
  const { loads, measurements, model } = scenario;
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

/** Only the files that the scenario needs. */
export function neededFiles({ scenario, files }: StudyInput): Files {
  const present = filesNamedBy(scenario).filter((name) => Object.hasOwn(files, name));
  return Object.fromEntries(present.map((name) => [name, files[name]]));
}
