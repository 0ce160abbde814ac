// Which study a visit opens on, and keeping it in storage and in the address bar.
import { sum } from '../../linalg/vector';
import type { Files } from '../../scenario/files';
import { fromLink, isLink, toFragment } from '../../scenario/link';
import { isEmbedded } from './embed';
import { report, useNotices } from './notices';
import { forget, isOwnWork, listSaved, loadSaved, save, type Saved } from './storage';
import { newId, open, presetBundle, useStudy } from './study';

/** Files up to this size are packed into the address as the user works. Larger ones wait for Share. */
const LIVE_LINK_BYTES = 200_000;
const ADDRESS_MILLISECONDS = 400;
/** Examples that were only looked at are kept so that a reload finds them, but not for ever. */
const UNEDITED_KEPT = 10;
const STORAGE_FAILED =
  "This browser's storage is full or blocked, so your work will not survive a reload. To keep it, choose Export, then Study file.";

/** What this tab had open before a reload. It is in the history entry, which needs no permission. */
const ownId = (): string | undefined => (history.state as { study?: string } | null)?.study;

const claimed = new Set<string>();

/** Whether this tab may write to a saved study, which it may unless another tab has it open. */
function claim(id: string): Promise<boolean> {
  if (claimed.has(id)) return Promise.resolve(true);
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<never> | undefined => {
      resolve(lock !== null);
      if (!lock) return undefined;
      claimed.add(id);
      return new Promise(() => undefined);
    };
    // Without locks, as on a plain http host, every visit works on a copy.
    if (!('locks' in navigator)) return resolve(false);
    navigator.locks
      .request(`hindsight:${id}`, { ifAvailable: true }, hold)
      .catch(() => resolve(false));
  });
}

export async function openSaved(saved: Saved): Promise<void> {
  const bundle = await loadSaved(saved);
  const ours = await claim(saved.id);
  open(bundle, ours ? saved : { id: newId() });
}

function openLink(): void {
  try {
    open(fromLink(location.hash));
  } catch (error) {
    open(presetBundle());
    report(error);
  }
}

async function restore(): Promise<void> {
  const studies = isEmbedded ? [] : await listSaved().catch(() => []);
  const own = studies.find(({ id }) => id === ownId());
  if (!own && isLink(location.hash)) return openLink();
  const latest = own ?? studies.find(isOwnWork);
  if (latest) await openSaved(latest).catch(report);
  void forget(
    studies
      .filter((study) => !isOwnWork(study))
      .slice(UNEDITED_KEPT)
      .map(({ id }) => id),
  ).catch(() => undefined);
}

let written: { id?: string; files?: Files } = {};

async function write(): Promise<void> {
  const { id, edited, scenario, view, lesson, files } = useStudy.getState();
  const sameFiles =
    written.id === id &&
    Object.entries(files).every(([name, bytes]) => written.files?.[name] === bytes);
  try {
    void claim(id);
    await save({ id, edited, scenario, view, lesson }, sameFiles ? undefined : files);
    written = { id, files };
    useNotices.setState({ storage: undefined });
  } catch {
    if (edited) useNotices.setState({ storage: STORAGE_FAILED });
  }
}

function updateAddress(): void {
  const state = useStudy.getState();
  const small = sum(Object.values(state.files).map(({ length }) => length)) <= LIVE_LINK_BYTES;
  const fragment = (small && toFragment(state)) || '';
  history.replaceState(
    { study: useNotices.getState().storage ? undefined : state.id },
    '',
    location.pathname + location.search + fragment,
  );
}

/** Opens the link, or else the work that was left, and saves every change from then on. */
export async function startPersistence(): Promise<void> {
  await restore();
  useStudy.setState({ past: [] });
  // A link that is pasted into this tab starts a fresh visit, with its own embedding and history.
  addEventListener('hashchange', () => location.reload());
  if (isEmbedded) return;

  let timer: number | undefined;
  useStudy.subscribe(({ id }) => {
    void write();
    if (id !== ownId() && !useNotices.getState().storage) history.replaceState({ study: id }, '');
    clearTimeout(timer);
    timer = window.setTimeout(updateAddress, ADDRESS_MILLISECONDS);
  });
  addEventListener('beforeunload', (event) => {
    if (useNotices.getState().storage && !isLink(location.hash)) event.preventDefault();
  });
}
