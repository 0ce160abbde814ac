// The library's public entry. Everything here keeps working in later releases, so it stays small.
import { InputError } from './errors';
import { METHOD_IDS, type MethodId } from './estimators/methods';
import { allWorded, type Worded, worded } from './messages';
import { type Files, filesNamedBy, type StudyInput } from './scenario/files';
import { fromLink } from './scenario/link';
import { parseScenario } from './scenario/parse';
import type { PlacementRequest } from './scenario/placement';
import { findPreset, PRESETS, presetScenario } from './scenario/presets';
import type { Scenario, ScenarioDocument } from './scenario/schema';
import { sweepWindows, type WindowSweep as FoundSweep } from './studies/analyses/sweep';
import { copiedFiles, type FileContents, inTurn } from './studies/execution/caller';
import type { WorkOptions } from './studies/execution/pool';
import { type Placement as FoundPlacement, placeSensors } from './studies/placement';
import { withNumberedPoints } from './studies/prepare/point-names';
import { calibrateScenario, type CalibrationReport } from './studies/present/calibration';
import { reportHtml } from './studies/present/placement/report';
import { scheduleCsv } from './studies/present/placement/schedule';
import { searchStudy } from './studies/present/placement/search-study';
import { type Report, runScenario } from './studies/present/report';
import { type SurfaceOutcome as FoundSurface, tuneScenario } from './studies/run/tuning';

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
  FileContents,
  Files,
  MethodId,
  PlacementRequest,
  Report,
  Scenario,
  ScenarioDocument,
};
export type Placement = Worded<FoundPlacement>;
export type PlacementReport = { placement: Placement; html: string; csv: string };
export type SurfaceOutcome = Worded<FoundSurface>;
export type WindowSweep = Worded<FoundSweep>;

export const methodIds: readonly MethodId[] = [...METHOD_IDS];
export const presetIds: readonly string[] = PRESETS.map(({ id }) => id);

export interface StudyOptions {
  /** The contents of each file that the scenario names. The library never reads a disk. */
  files?: Record<string, FileContents>;
  progress?: (task: string, fraction: number) => void;
}

/** Works on a copy of what the caller gave, taken at once, and tells of its progress in words. */
function onStudy<Result>(
  document: ScenarioDocument,
  { files, progress }: StudyOptions,
  work: (input: StudyInput, options: WorkOptions) => Promise<Result>,
): Promise<Result> {
  const scenario = parseScenario(document);
  const input = { scenario, files: copiedFiles(files ?? {}, filesNamedBy(scenario)) };
  return inTurn(async () =>
    work(await withNumberedPoints(input), {
      progress: (task, share) => progress?.(worded(task), share),
    }),
  );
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
  const { histories } = options;
  return onStudy(scenario, options, (input, work) => runScenario(input, { ...work, histories }));
}

/** What `hindsight sweep --json` prints. */
export async function sweep(
  scenario: ScenarioDocument,
  windows: number[],
  options: StudyOptions = {},
): Promise<WindowSweep> {
  const own = Array.isArray(windows) ? [...windows] : windows;
  return onStudy(scenario, options, (input, work) =>
    sweepWindows(input, own, work).then(allWorded),
  );
}

/** What `hindsight tune --json` prints. */
export async function tune(
  scenario: ScenarioDocument,
  options: StudyOptions & { against?: 'truth' | 'likelihood' } = {},
): Promise<{ results: SurfaceOutcome[] }> {
  const { against } = options;
  return onStudy(scenario, options, (input, work) =>
    tuneScenario(input, { ...work, against }).then(allWorded),
  );
}

/** What `hindsight calibrate --json` prints, and in `model` the text that its `--out` writes. */
export async function calibrate(
  scenario: ScenarioDocument,
  options: StudyOptions = {},
): Promise<CalibrationReport> {
  return onStudy(scenario, options, (input, work) =>
    calibrateScenario(input, work).then(allWorded),
  );
}

const withRequest = (scenario: ScenarioDocument, request: PlacementRequest): ScenarioDocument => ({
  ...scenario,
  placement: { ...scenario.placement, ...request },
});

/** What `hindsight place --json` prints. The request adds to the scenario's own `placement`. */
export async function place(
  scenario: ScenarioDocument,
  request: PlacementRequest = {},
  options: StudyOptions & { curve?: boolean } = {},
): Promise<Placement> {
  const { curve } = options;
  return onStudy(withRequest(scenario, request), options, (input, work) =>
    placeSensors(input, input.scenario.placement, { ...work, curve }).then(allWorded),
  );
}

/** What `hindsight place --curve --json` prints, with the texts that `--report` and `--schedule` write. */
export async function placementReport(
  scenario: ScenarioDocument,
  request: PlacementRequest = {},
  options: StudyOptions = {},
): Promise<PlacementReport> {
  return onStudy(withRequest(scenario, request), options, async (input, work) => {
    const study = await searchStudy(input, { ...work, curve: true });
    return { placement: allWorded(study.found), html: reportHtml(study), csv: scheduleCsv(study) };
  });
}
