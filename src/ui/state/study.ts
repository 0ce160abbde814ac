// The document that the user edits, with its undo history.
import { create } from 'zustand';
import { geometryOf } from '../../kinds';
import type { Bundle } from '../../scenario/bundle';
import { type Files, neededFiles, settingsOfReadings } from '../../scenario/files';
import { moveBetween } from '../../scenario/move-between';
import { parseScenario } from '../../scenario/parse';
import { findPreset, OPENING_PRESET, type Preset, presetScenario } from '../../scenario/presets';
import { same } from '../../scenario/same';
import type { Scenario } from '../../scenario/schema';
import { mapViewSites } from '../../scenario/sites';
import type { View } from '../../scenario/view';
import { lastPosition } from '../../structure/geometry';
import { dropOutlivedNames } from './load-names';
import { report, useNotices } from './notices';

export interface OpenStudy extends Bundle {
  /** Changes when another study is opened, so that the one before keeps its place in storage. */
  id: string;
  /** Whether it holds work of the user's: an edit, or a pinned layout. */
  edited: boolean;
}

interface StudyState extends OpenStudy {
  past: OpenStudy[];
  future: OpenStudy[];
}

const UNDO_DEPTH = 100;
/** Edits of one control within this many milliseconds undo as one, as a slider's drag does. */
const MERGE_MILLISECONDS = 700;

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

/** A visit opens on the paper's own method, a frame on a floor with no sensor, and a beam on its stress. */
const PRESET_VIEWS: Record<string, View> = {
  [OPENING_PRESET]: { front: 'us' },
  hindsight: { front: 'us' },
  'damaged-storey': { point: 7 },
  'where-hit': { point: 7 },
  'wind-turbine': { tab: 'outputs', point: 40 },
  footbridge: { tab: 'outputs', point: 28 },
  'truss-bridge': { tab: 'outputs', point: 10 },
  'twisting-building': { point: 29 },
};

export function presetBundle(id: string = OPENING_PRESET): Bundle {
  const view = { preset: id, ...PRESET_VIEWS[id] };
  return { scenario: presetScenario(findPreset(id) as Preset), files: {}, view };
}

export const useStudy = create<StudyState>(() => ({
  ...presetBundle(),
  id: newId(),
  edited: false,
  past: [],
  future: [],
}));

export const useScenario = (): Scenario => useStudy((state) => state.scenario);
export const useView = (): View => useStudy((state) => state.view);

/** The index of the load that is charted, and that the controls change. */
export const chosenLoad = ({ view, scenario }: OpenStudy): number =>
  Math.min(view.load ?? 1, scenario.loads.length) - 1;

export function documentOf({ scenario, files, view, lesson, id, edited }: OpenStudy): OpenStudy {
  return { scenario, files, view, lesson, id, edited };
}

let lastEdit: { control?: string; time: number } = { time: 0 };

/** What is charted, pinned and pushed keeps its share of the way along a beam that is resized. */
function carriedView({ view, scenario }: OpenStudy, { structure }: Scenario): View {
  const [from, to] = [scenario.structure, structure].map(geometryOf);
  if (!from?.scale.continuous || !to?.scale.continuous) return view;
  return lastPosition(from) === lastPosition(to)
    ? view
    : mapViewSites(view, [from, to], moveBetween(from, to));
}

function commit(changes: Partial<OpenStudy>, control?: string): void {
  const state = useStudy.getState();
  const merges =
    control !== undefined &&
    control === lastEdit.control &&
    Date.now() - lastEdit.time < MERGE_MILLISECONDS;
  lastEdit = { control, time: Date.now() };
  useNotices.setState({ action: undefined });
  useStudy.setState({
    ...changes,
    past: merges ? state.past : [...state.past.slice(1 - UNDO_DEPTH), documentOf(state)],
    future: [],
  });
}

export interface EditOptions {
  files?: Files;
  /** Names a control whose quick edits undo as one. */
  control?: string;
}

/** Changes a copy of the scenario. If the result is not valid, says why and changes nothing. */
export function edit(
  change: (draft: Scenario) => unknown,
  { files: added, control }: EditOptions = {},
): boolean {
  const { scenario: before, files, view, lesson } = useStudy.getState();
  try {
    const draft = structuredClone(before);
    change(draft);
    dropOutlivedNames(draft, before, view.preset);
    if (added || !same(settingsOfReadings(draft), settingsOfReadings(before)))
      for (const estimator of draft.estimators) delete estimator.tuned;
    const scenario = parseScenario(draft);
    if (!added && JSON.stringify(scenario) === JSON.stringify(before)) return true;
    commit(
      {
        scenario,
        view: carriedView(useStudy.getState(), scenario),
        files: neededFiles({ scenario, files: { ...files, ...added } }),
        edited: true,
        // A lesson has no files, so one makes the study the user's own.
        lesson: added ? undefined : lesson,
      },
      control,
    );
    return true;
  } catch (error) {
    report(error);
    return false;
  }
}

export function open(
  bundle: Bundle,
  { id = newId(), edited = false }: Partial<Pick<OpenStudy, 'id' | 'edited'>> = {},
): void {
  commit({ lesson: undefined, ...bundle, id, edited });
}

export function setView(changes: View): void {
  useStudy.setState(({ view, edited }) => ({
    view: { ...view, ...changes },
    edited: edited || 'layouts' in changes,
  }));
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useStudy.getState();
  const target = state[from].at(-1);
  if (!target) return;
  lastEdit = { time: 0 };
  useNotices.setState({ action: undefined });
  // Within one study, undo leaves the view where the user has it.
  const view = target.id === state.id ? carriedView(state, target.scenario) : target.view;
  useStudy.setState({
    ...target,
    view,
    edited: target.edited || view.layouts !== target.view.layouts,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], documentOf(state)],
  });
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');
