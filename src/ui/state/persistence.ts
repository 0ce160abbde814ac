// Which study a visit opens on, and keeping it in storage.
import type { Files } from '../../scenario/files';
import { fromLink, isLink } from '../../scenario/link';
import { isEmbedded } from './embed';
import { currentEntry, followHistory } from './navigation';
import { report, useNotices } from './notices';
import { forget, isOwnWork, listSaved, loadSaved, save, type Saved } from './storage';
import { newId, open, presetBundle, useStudy } from './study';

/** Examples that were only looked at are kept so that a reload finds them, but not for ever. */
const UNEDITED_KEPT = 10;
const STORAGE_FAILED =
  "This browser's storage is full or blocked, so your work will not survive a reload. To keep it, choose Export, then Study file.";
const KEEP_A_COPY =
  'This browser may clear its storage when you have not visited for a while. To keep a study safe, choose Saved, then Save a study file.';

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
  const own = studies.find(({ id }) => id === currentEntry().study);
  if (!own && isLink(location.hash)) return openLink();
  const latest = own ?? studies.find(isOwnWork);
  if (latest) await openSaved(latest).catch(report);
  else open(presetBundle());
  void forget(
    studies
      .filter((study) => !isOwnWork(study))
      .slice(UNEDITED_KEPT)
      .map(({ id }) => id),
  ).catch(() => undefined);
}

let kept: Promise<boolean> | undefined;
let advised = false;

/** Whether the browser promises not to clear its storage by itself. It is asked once a visit. */
export function storageIsKept(): Promise<boolean> {
  // A plain http host has no `navigator.storage`.
  return (kept ??= Promise.resolve()
    .then(() => navigator.storage.persist())
    .catch(() => false));
}

/** Uploaded files are the work that is hardest to do again. */
async function askToKeep(files: Files): Promise<void> {
  if ((await storageIsKept()) || advised || Object.keys(files).length === 0) return;
  advised = true;
  useNotices.setState({ advice: KEEP_A_COPY });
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
    if (edited) void askToKeep(files);
  } catch {
    if (edited) useNotices.setState({ storage: STORAGE_FAILED });
  }
}

/** Opens the link, or else the work that was left, and saves every change from then on. */
export async function startPersistence(): Promise<void> {
  await restore();
  useStudy.setState({ past: [] });
  // A link that is pasted into this tab starts a fresh visit, with its own embedding and history.
  addEventListener('hashchange', () => {
    if (history.state === null) location.reload();
  });
  if (isEmbedded) return;

  useStudy.subscribe(() => void write());
  followHistory(restore);
  addEventListener('beforeunload', (event) => {
    if (useNotices.getState().storage && !isLink(location.hash)) event.preventDefault();
  });
}
