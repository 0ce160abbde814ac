// The hand, the clock and the worker. The page keeps the forces, so any change of the sensors, the
// noise or the window is answered by playing the same push again.
import { create } from 'zustand';
import { browserThread, Connection } from '../../../workers/connection';
import type { PushWorker } from '../../../workers/push';
import { isInputError } from '../../errors';
import { DEFAULT_WINDOW } from '../../scenario/parse';
import type { PushSettings, RigOutline } from '../../studies/push/rig';
import type { PushSamples } from '../../studies/push/session';
import { sharedWindow } from '../state/edits';
import { messageOf } from '../state/notices';
import { useStudy } from '../state/study';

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

/** `window` serves where no method of the study has one. */
export const usePush = create<PushState>(() => ({
  ...AT_REST,
  method: 'latent',
  window: DEFAULT_WINDOW,
  pull: 0,
  phase: 'ready',
}));

let connection: Connection<PushWorker> | undefined;
/** Whether the worker must start again from rest, and whether a call is under way. */
let [outdated, busy] = [true, false];
const newClock = (): Record<'owed' | 'idle' | 'eased', number> => ({ owed: 0, idle: 0, eased: 0 });
let clock = newClock();

async function startAgain(worker: Connection<PushWorker>): Promise<void> {
  const { scenario, files } = useStudy.getState();
  const { position, method, window } = usePush.getState();
  const settings = { position, method, window: sharedWindow(scenario) ?? window };
  const rig = await worker.call((push) => push.start(worker.ship({ scenario, files }), settings));
  const { forces } = usePush.getState();
  const samples = await worker.call((push) => push.advance(forces));
  // Unless a new push has begun meanwhile, show even an outdated answer: a slider then draws as it moves.
  const same = forces.every((force, k) => force === usePush.getState().forces[k]);
  usePush.setState({ rig, error: undefined, ...(same && samples) });
}

async function catchUp(worker: Connection<PushWorker>): Promise<void> {
  const { forces, readings, estimates } = usePush.getState();
  const more = await worker.call((push) => push.advance(forces.slice(readings.length)));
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
  while (connection && (outdated || isBehind(usePush.getState()))) {
    const [worker, work] = [connection, outdated ? startAgain : catchUp];
    outdated = false;
    await work(worker).catch((error: unknown) => {
      if (worker !== connection) return;
      if (!isInputError(error)) connect();
      usePush.setState({ error: messageOf(error) });
    });
  }
  busy = false;
}

function connect(): void {
  connection?.close();
  const worker = new Worker(new URL('../../../workers/push.ts', import.meta.url), {
    type: 'module',
  });
  connection = new Connection<PushWorker>(browserThread(worker));
}

export function changePush(changes: Partial<PushState> = {}): void {
  usePush.setState(changes);
  outdated = true;
  void pump();
}

function clear(changes?: Partial<PushState>): void {
  clock = newClock();
  changePush({ ...AT_REST, phase: 'ready', ...changes });
}

/** A push belongs to one place, so another place starts from rest. */
export function pushAt(position: number): void {
  const { rig, position: present = rig?.position } = usePush.getState();
  if (position !== present) clear({ position });
}

export function setPull(pull: number): void {
  const { phase, pull: before } = usePush.getState();
  const begins = pull !== 0 && phase !== 'running' && (phase !== 'full' || before === 0);
  if (begins && phase !== 'ready') clear();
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
  void pump();
}

/** From 1 to 0: what is left of the sway fades from the drawing before the clock stops. */
export function liveliness({ phase }: PushState): number {
  return phase === 'running'
    ? Math.max(0, Math.min(1, (IDLE_SECONDS - clock.idle) / FADE_SECONDS))
    : 0;
}

useStudy.subscribe(({ id, scenario }, before) => {
  if (id !== before.id) clear({ position: undefined, rig: undefined, error: undefined });
  else if (scenario.time.step !== before.scenario.time.step) clear();
  else if (scenario !== before.scenario) changePush();
});

/** Starts the worker, and gives the function that ends it. The push stays for a return. */
export function openPush(): () => void {
  connect();
  changePush();
  return () => {
    connection?.close();
    connection = undefined;
    usePush.setState(({ phase }) => ({ pull: 0, phase: phase === 'running' ? 'rested' : phase }));
  };
}
