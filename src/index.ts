// The library's public entry. Everything here keeps working in later releases, so it stays small.
import { InputError } from './errors';
import { METHOD_IDS, type MethodId } from './estimators/methods';
import type { Files, StudyInput } from './scenario/files';
import { fromLink } from './scenario/link';
import { parseScenario } from './scenario/parse';
import type { PlacementRequest } from './scenario/placement';
import { findPreset, PRESETS, presetScenario } from './scenario/presets';
import type { Scenario, ScenarioDocument } from './scenario/schema';
import { sweepWindows, type WindowSweep } from './studies/analyses/sweep';
import { type Placement, placeSensors } from './studies/placement';
import { calibrateScenario, type CalibrationReport } from './studies/present/calibration';
import { type Report, runScenario } from './studies/present/report';
import { type SurfaceOutcome, tuneScenario } from './studies/run/tuning';

export { InputError, Refusal } from './errors';
export type { ProblemDocument, SmootherDocument } from './scenario/problem';
export { type Answer, estimate } from './studies/raw-problem/estimate';
export {
  createSmoother,
  type SmoothedSample,
  type Smoother,
} from './studies/raw-problem/streaming';
export type {
  CalibrationReport,
  Files,
  MethodId,
  Placement,
  PlacementRequest,
  Report,
  Scenario,
  ScenarioDocument,
  SurfaceOutcome,
  WindowSweep,
};

export const methodIds: readonly MethodId[] = METHOD_IDS;
export const presetIds: readonly string[] = PRESETS.map(({ id }) => id);

export interface StudyOptions {
  /** The bytes of each file that the scenario names. The library never reads a disk. */
  files?: Files;
  progress?: (task: string, fraction: number) => void;
}

function inputOf(scenario: ScenarioDocument, { files = {} }: StudyOptions): StudyInput {
  return { scenario: parseScenario(scenario), files };
}

export function preset(id: string): Scenario {
  const found = findPreset(id);
  if (!found)
    throw new InputError(`There is no preset "${id}". Choose one of: ${presetIds.join(', ')}.`);
  return presetScenario(found);
}

export function readLink(link: string): { scenario: Scenario; files: Files } {
  const { scenario, files } = fromLink(link);
  return { scenario, files };
}

/** What `hindsight run --json` prints. */
export async function run(
  scenario: ScenarioDocument,
  options: StudyOptions & { histories?: boolean } = {},
): Promise<Report> {
  return runScenario(inputOf(scenario, options), {
    histories: options.histories,
    progress: options.progress,
  });
}

/** What `hindsight sweep --json` prints. */
export async function sweep(
  scenario: ScenarioDocument,
  windows: number[],
  options: StudyOptions = {},
): Promise<WindowSweep> {
  return sweepWindows(inputOf(scenario, options), windows, { progress: options.progress });
}

/** What `hindsight tune --json` prints. */
export async function tune(
  scenario: ScenarioDocument,
  options: StudyOptions & { against?: 'truth' | 'likelihood' } = {},
): Promise<{ results: SurfaceOutcome[] }> {
  return tuneScenario(inputOf(scenario, options), {
    against: options.against,
    progress: options.progress,
  });
}

/** What `hindsight calibrate --json` prints, and in `model` the text that its `--out` writes. */
export async function calibrate(
  scenario: ScenarioDocument,
  options: StudyOptions = {},
): Promise<CalibrationReport> {
  return calibrateScenario(inputOf(scenario, options), { progress: options.progress });
}

/** What `hindsight place --json` prints. The request adds to the scenario's own `placement`. */
export async function place(
  scenario: ScenarioDocument,
  request: PlacementRequest = {},
  options: StudyOptions = {},
): Promise<Placement> {
  const input = inputOf({ ...scenario, placement: { ...scenario.placement, ...request } }, options);
  return placeSensors(input, input.scenario.placement, { progress: options.progress });
}
