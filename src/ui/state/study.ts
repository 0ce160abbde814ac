// The document that the user edits, with its undo history.
import { create } from 'zustand';
import type { Bundle } from '../../scenario/bundle';
import { carriedView } from '../../scenario/carry-view';
import { type Files, neededFiles, settingsOfReadings } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import { findPreset, OPENING_PRESET, type Preset, presetScenario } from '../../scenario/presets';
import { same } from '../../scenario/same';
import type { Scenario } from '../../scenario/schema';
import type { Move } from '../../scenario/sites';
import type { View } from '../../scenario/view';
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
  'truss-bridge': { tab: 'stage', point: 10, selected: { member: 'U2L3' } },
  'twisting-building': { tab: 'stage', point: 29, selected: { member: 'A0D1' } },
  'case-3.1-3d': { tab: 'stage' },
  'case-3.2-3d': { tab: 'stage' },
  'case-4-3d': { tab: 'stage' },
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

/** The view on the other side of each step of the history, as that step left it. */
const viewsBeyond = new WeakMap<OpenStudy, View>();

function stepTo(view: View, left: OpenStudy): OpenStudy {
  viewsBeyond.set(left, view);
  return left;
}

function commit(changes: Partial<OpenStudy>, control?: string): void {
  const state = useStudy.getState();
  const merges =
    control !== undefined &&
    control === lastEdit.control &&
    Date.now() - lastEdit.time < MERGE_MILLISECONDS;
  lastEdit = { control, time: Date.now() };
  useNotices.setState({ action: undefined });
  const past = merges ? state.past : [...state.past.slice(1 - UNDO_DEPTH), documentOf(state)];
  if (past.length > 0) stepTo(changes.view ?? state.view, past[past.length - 1]);
  useStudy.setState({
    ...changes,
    past,
    future: [],
  });
}

export interface EditOptions {
  files?: Files;
  /** Names a control whose quick edits undo as one. */
  control?: string;
  /** Where the view's sites go, if the two structures alone do not tell. */
  move?: Move;
  /** Changes of the view that belong to the edit, and are undone with it. */
  view?: View;
}

const isWrittenAlike = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Changes a copy of the scenario. If the result is not valid, says why and changes nothing. */
export function edit(
  change: (draft: Scenario) => unknown,
  { files: added, control, move, view: shown }: EditOptions = {},
): boolean {
  const { scenario: before, files, view, lesson } = useStudy.getState();
  try {
    const draft = structuredClone(before);
    change(draft);
    dropOutlivedNames(draft, before, view.preset);
    const isTuned = draft.estimators.some(({ tuned }) => tuned);
    if (isTuned && (added || !same(settingsOfReadings(draft), settingsOfReadings(before))))
      for (const estimator of draft.estimators) delete estimator.tuned;
    const scenario = parseScenario(draft);
    // A framework is laid out once for as long as it is the same object.
    if (isWrittenAlike(scenario.structure, before.structure)) {
      scenario.structure = before.structure;
      if (!added && isWrittenAlike({ ...scenario, structure: 0 }, { ...before, structure: 0 }))
        return true;
    }
    commit(
      {
        scenario,
        view: { ...carriedView(view, before.structure, scenario.structure, move), ...shown },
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

/** Within one study, undo leaves the view where the user has it, but takes back what the step did to it. */
function viewAt(target: OpenStudy, { view, scenario }: OpenStudy): View {
  const beyond = viewsBeyond.get(target) ?? target.view;
  const fields = Object.keys({ ...beyond, ...target.view }) as (keyof View)[];
  const untouched = fields.filter((field) => same(view[field], beyond[field]));
  return {
    ...carriedView(view, scenario.structure, target.scenario.structure),
    ...Object.fromEntries(untouched.map((field) => [field, target.view[field]])),
  };
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useStudy.getState();
  const target = state[from].at(-1);
  if (!target) return;
  lastEdit = { time: 0 };
  useNotices.setState({ action: undefined });
  const view = target.id === state.id ? viewAt(target, state) : target.view;
  useStudy.setState({
    ...target,
    view,
    edited: target.edited || view.layouts !== target.view.layouts,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], stepTo(view, documentOf(state))],
  });
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');
