import type { MatrixSource, Scenario } from './schema';

/** The contents of the files that a scenario names, by those names. */
export type Files = Record<string, Uint8Array>;

/** All that a study depends on. */
export interface StudyInput {
  scenario: Scenario;
  files: Files;
}

/** `model.mat:K` names the variable K in model.mat. */
export function splitVariable({ file, variable }: MatrixSource): {
  file: string;
  variable?: string;
} {
  const match = variable === undefined && /^(.{2,}):([\w.]+)$/.exec(file);
  return match ? { file: match[1], variable: match[2] } : { file, variable };
}

export function filesNamedBy({ structure, damping, loads, measurements }: Scenario): string[] {
  const matrices: MatrixSource[] = [];
  if (structure.kind === 'matrices') matrices.push(structure.mass, structure.stiffness);
  if ('influence' in structure && structure.influence && 'file' in structure.influence) {
    matrices.push(structure.influence);
  }
  if (damping?.kind === 'matrix') matrices.push(damping);
  const names = [
    ...matrices.map((source) => splitVariable(source).file),
    structure.kind === 'file' ? structure.file : undefined,
    ...loads.map(({ signal }) => (signal?.kind === 'record' ? signal.file : undefined)),
    measurements?.file,
  ];
  return [...new Set(names)].filter((name) => name !== undefined);
}

/** Only the files that the scenario needs. */
export function neededFiles({ scenario, files }: StudyInput): Files {
  const present = filesNamedBy(scenario).filter((name) => Object.hasOwn(files, name));
  return Object.fromEntries(present.map((name) => [name, files[name]]));
}
