// Which study a visit opens on.
import { filesNamedBy } from '../../scenario/files';
import { fromLink, isLink } from '../../scenario/link';
import { claim } from './claims';
import { isEmbedded } from './embed';
import { readJournal, writeJournal } from './journal';
import { currentEntry, followHistory } from './navigation';
import { report, useNotices } from './notices';
import { filesAreStored, noteFilesAreStored, saveOpenStudy } from './saving';
import { forget, isOwnWork, listSaved, loadSaved, recordOf, type Saved } from './storage';
import { newId, open, presetBundle, useStudy } from './study';

/** Examples that were only looked at are kept so that a reload finds them, but not for ever. */
const UNEDITED_KEPT = 10;

const wasReloaded = (): boolean =>
  (performance.getEntriesByType('navigation') as PerformanceNavigationTiming[])[0]?.type ===
  'reload';

export async function openSaved(saved: Saved, reloaded?: boolean): Promise<void> {
  const bundle = await loadSaved(saved);
  const ours = await claim(saved.id, reloaded);
  if (ours) noteFilesAreStored({ id: saved.id, files: bundle.files });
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

const savedStudies = (): Promise<Saved[]> => listSaved().catch(() => []);

/** The work that the user did last, or else the opening example. */
export async function openLatest(): Promise<void> {
  const latest = (await savedStudies()).find(isOwnWork);
  if (latest) await openSaved(latest).catch(report);
  else open(presetBundle());
}

/** The study that this tab had open here: as it is stored, or as the journal has it, if that is later. */
async function leftOpen(reloaded: boolean): Promise<Saved | undefined> {
  const noted = readJournal();
  const id = reloaded && noted ? noted.id : currentEntry().study;
  if (id === undefined) return undefined;
  const stored = (await savedStudies()).find((study) => study.id === id);
  if (noted?.id !== id) return stored;
  if (stored) return noted.savedAt >= stored.savedAt ? noted : stored;
  return filesNamedBy(noted.scenario).length === 0 ? noted : undefined;
}

async function restore(reloaded: boolean = false): Promise<void> {
  const left = await leftOpen(reloaded);
  if (left) await openSaved(left, reloaded).catch(report);
  else if (isLink(location.hash)) openLink();
  else await openLatest();
}

async function forgetOldExamples(): Promise<void> {
  const examples = (await listSaved()).filter((study) => !isOwnWork(study));
  await forget(examples.slice(UNEDITED_KEPT).map(({ id }) => id));
}

/** Whether leaving now would lose work, because it is neither in storage nor in the address. */
function isAtRisk(addressIsCurrent: boolean): boolean {
  const study = useStudy.getState();
  if (useNotices.getState().storage) return !(addressIsCurrent && isLink(location.hash));
  return study.edited && !filesAreStored(study);
}

async function startInLab(): Promise<void> {
  await restore(wasReloaded());
  useStudy.setState({ past: [] });
  void saveOpenStudy();
  void forgetOldExamples().catch(() => undefined);
  useStudy.subscribe(() => void saveOpenStudy());
  followHistory(restore, isAtRisk);
}

/** An embedded lab has no saved studies. A student's lesson lasts for as long as the tab. */
async function startEmbedded(): Promise<void> {
  const noted = readJournal();
  const begun = noted && (await loadSaved(noted).catch(() => undefined));
  if (begun) open(begun, noted);
  else if (isLink(location.hash)) openLink();
  else open(presetBundle());
  useStudy.setState({ past: [] });
  const jot = (): void => {
    const study = useStudy.getState();
    writeJournal(study.lesson === undefined ? undefined : recordOf(study));
  };
  jot();
  useStudy.subscribe(jot);
}

/** Opens the link, or else the work that was left, and saves every change from then on. */
export async function startPersistence(): Promise<void> {
  await (isEmbedded ? startEmbedded() : startInLab());
  // A link that is pasted into this tab starts a fresh visit, with its own embedding and history.
  addEventListener('hashchange', () => {
    if (history.state !== null) return;
    writeJournal(undefined);
    location.reload();
  });
}
