// The hand, the clock and the worker. The page keeps the forces, so any change of the sensors, the
// noise or the window is answered by playing the same push again.
import { create } from 'zustand';
import { peak } from '../../linalg/vector';
import { DEFAULT_WINDOW } from '../../scenario/parse';
import { same } from '../../scenario/same';
import type { View } from '../../scenario/view';
import { positionIn } from '../../structure/geometry';
import type { PushSettings, RigOutline } from '../../studies/push/rig';
import type { PushSamples } from '../../studies/push/session';
import { Lane, type Perform } from '../bridge/lane';
import { sharedWindow } from '../state/edits';
import { messageOf } from '../state/notices';
import { type OpenStudy, setView, useStudy } from '../state/study';
import { type EndedPush, pushesOf, rememberPush, useEndedPushes } from './earlier';

export interface PushState extends PushSettings, PushSamples {
  /** What the hand asks for, from −1 to 1. */
  pull: number;
  /** `full` has reached the longest push. Any pull but then starts a new one from rest. */
  phase: 'ready' | 'running' | 'rested' | 'full';
  /** At each sample so far, as shares of the full force. */
  forces: number[];
  rig?: RigOutline;
  error?: string;
}

/** Seconds on the screen. */
const [EASING, IDLE_SECONDS, FADE_SECONDS, LONGEST_FRAME] = [0.05, 5, 1.5, 0.25];
export const MOST_SAMPLES = 6000;

const AT_REST = { forces: [], readings: [], estimates: [], pose: [] };

/** A smaller share of the full force is a slip of the hand. */
export const SLIGHTEST = 0.02;

/** `window` serves where no method of the study has one. */
function settingsOf({ push = {} }: View): PushSettings {
  const { position, method = 'latent', window = DEFAULT_WINDOW } = push;
  return { position, method, window };
}

/** The study's settings, with the push that it had last at their place. */
function stateFor({ id, scenario, view }: OpenStudy): Omit<PushState, 'pull'> {
  const settings = settingsOf(view);
  const last = pushesOf(useEndedPushes.getState().pushes, id, scenario.time.step).at(-1);
  return last && last.position === settings.position
    ? { ...AT_REST, ...settings, forces: last.forces, phase: 'rested' }
    : { ...AT_REST, ...settings, phase: 'ready' };
}

export const usePush = create<PushState>(() => ({ ...stateFor(useStudy.getState()), pull: 0 }));

/** It must answer at every frame, whatever else the lab is computing. */
let lane: Lane | undefined;
/** Whether the worker must start again from rest, and whether a call is under way. */
let [outdated, busy] = [true, false];
const newClock = (): Record<'owed' | 'idle' | 'eased', number> => ({ owed: 0, idle: 0, eased: 0 });
let clock = newClock();

async function startAgain(perform: Perform): Promise<void> {
  const { scenario, files } = useStudy.getState();
  const { position, method, window } = usePush.getState();
  const settings = { position, method, window: sharedWindow(scenario) ?? window };
  const rig = await perform('startPush', settings, { scenario, files });
  const { forces } = usePush.getState();
  const samples = await perform('advancePush', forces);
  // Unless a new push has begun meanwhile, show even an outdated answer: a slider then draws as it moves.
  const unchanged = forces.every((force, k) => force === usePush.getState().forces[k]);
  usePush.setState({ rig, error: undefined, ...(unchanged && samples) });
}

async function catchUp(perform: Perform): Promise<void> {
  const { forces, readings, estimates } = usePush.getState();
  const more = await perform('advancePush', forces.slice(readings.length));
  if (outdated) return;
  usePush.setState({
    readings: readings.concat(more.readings),
    estimates: estimates.concat(more.estimates),
    pose: more.pose,
  });
}

const isBehind = ({ forces, readings, error }: PushState): boolean =>
  !error && forces.length > readings.length;

/** One call at a time, until the worker has answered for the state as it stands. */
async function pump(): Promise<void> {
  if (busy) return;
  busy = true;
  while (lane && (outdated || isBehind(usePush.getState()))) {
    const [asked, work] = [lane, outdated ? startAgain : catchUp];
    outdated = false;
    await asked.ask(work).catch((error: unknown) => {
      if (asked === lane) usePush.setState({ error: messageOf(error) });
    });
  }
  busy = false;
}

function changePush(changes: Partial<PushState> = {}): void {
  usePush.setState(changes);
  outdated = true;
  void pump();
}

/** The settings are part of the view, so that a link holds them. */
export function choosePush(changes: View['push']): void {
  setView({ push: { ...useStudy.getState().view.push, ...changes } });
}

/** Adds the push so far to the ended ones of `study`. */
function remember({ id, scenario }: OpenStudy = useStudy.getState()): void {
  const { forces, position } = usePush.getState();
  if (position !== undefined && peak(forces) >= SLIGHTEST)
    rememberPush({ study: id, step: scenario.time.step, position, forces });
}

function clear(changes?: Partial<PushState>): void {
  remember();
  clock = newClock();
  changePush({ ...AT_REST, phase: 'ready', ...changes });
}

/** The place that was chosen, or else the one that the worker took. */
const placeOf = ({ position, rig }: PushState): number | undefined =>
  position ?? (rig && positionIn(rig.geometry, rig.site));

/** A push belongs to one place, so another place starts from rest. */
export function pushAt(position: number): void {
  if (position === placeOf(usePush.getState())) return;
  clear();
  choosePush({ position });
}

export function bringBack({ forces, position }: EndedPush): void {
  clear({ forces, phase: 'rested' });
  choosePush({ position });
}

export function setPull(pull: number): void {
  const { phase, pull: before, position } = usePush.getState();
  const begins = pull !== 0 && phase !== 'running' && (phase !== 'full' || before === 0);
  if (begins && phase !== 'ready') clear();
  // The push stays where it was made, though the study's load may move.
  if (begins && position === undefined) choosePush({ position: placeOf(usePush.getState()) });
  usePush.setState({ pull, ...(begins && { phase: 'running' }) });
}

/** Makes the samples that fall due in this frame. */
export function tick(seconds: number): void {
  const { rig, pull, forces, readings, error } = usePush.getState();
  if (!rig || error) return;
  const interval = rig.step * rig.slowdown;
  // Time waits for a worker that has fallen behind.
  if ((forces.length - readings.length) * interval > 2 * LONGEST_FRAME) return;
  const added: number[] = [];
  // Two lags in a row round off a key's or a pointer's jumps, as an arm would.
  const share = 1 - Math.exp(-interval / EASING);
  let force = forces.at(-1) ?? 0;
  for (
    clock.owed += Math.min(seconds, LONGEST_FRAME);
    clock.owed >= interval;
    clock.owed -= interval
  ) {
    clock.eased += share * (pull - clock.eased);
    added.push((force += share * (clock.eased - force)));
    clock.idle = pull === 0 ? clock.idle + interval : 0;
  }
  const rested = clock.idle > IDLE_SECONDS + rig.window * interval;
  const full = forces.length + added.length >= MOST_SAMPLES;
  usePush.setState({
    forces: forces.concat(added),
    phase: full ? 'full' : rested ? 'rested' : 'running',
  });
  if (full || rested) remember();
  void pump();
}

/** From 1 to 0: what is left of the sway fades from the drawing before the clock stops. */
export function liveliness({ phase }: PushState): number {
  return phase === 'running'
    ? Math.max(0, Math.min(1, (IDLE_SECONDS - clock.idle) / FADE_SECONDS))
    : 0;
}

useStudy.subscribe((study, before) => {
  const { id, scenario, view } = study;
  if (id !== before.id || scenario.time.step !== before.scenario.time.step) {
    remember(before);
    clock = newClock();
    changePush({
      ...stateFor(study),
      ...(id !== before.id && { rig: undefined, error: undefined }),
    });
  } else if (scenario !== before.scenario) changePush();
  else if (view.push !== before.view.push) {
    const { method, window } = usePush.getState();
    const position = placeOf(usePush.getState());
    const settings = settingsOf(view);
    if (same(settings, { position, method, window })) usePush.setState(settings);
    else changePush(settings);
  }
});
addEventListener('pagehide', () => remember());

/** Starts the worker, and gives the function that ends it. The push stays for a return. */
export function openPush(): () => void {
  lane = new Lane();
  changePush();
  return () => {
    lane?.end();
    lane = undefined;
    remember();
    usePush.setState(({ phase }) => ({ pull: 0, phase: phase === 'running' ? 'rested' : phase }));
  };
}
