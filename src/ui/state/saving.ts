// Keeps the open study in storage.
import type { Files } from '../../scenario/files';
import { claim } from './claims';
import { writeJournal } from './journal';
import { useNotices } from './notices';
import { recordOf, save } from './storage';
import { type OpenStudy, useStudy } from './study';

const STORAGE_FAILED =
  "This browser's storage is full or blocked, so your work may not survive a reload. To keep it, choose Export, then Study file.";
const KEEP_A_COPY =
  'This browser may clear its storage when you have not visited for a while. To keep a study safe, choose Saved, then Save a study file.';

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

type StudyFiles = Pick<OpenStudy, 'id' | 'files'>;

/** The files that were last sent to storage, and whether they are known to have arrived. */
let sent: (StudyFiles & { arrived?: boolean }) | undefined;

export function noteFilesAreStored(study: StudyFiles): void {
  sent = { ...study, arrived: true };
}

export const filesAreStored = ({ id, files }: StudyFiles): boolean =>
  Object.entries(files).every(
    ([name, bytes]) => sent?.arrived && sent.id === id && sent.files[name] === bytes,
  );

/** The note is of use only beside the study's files. */
function jot(): void {
  const study = useStudy.getState();
  writeJournal(filesAreStored(study) ? recordOf(study) : undefined);
}

export async function saveOpenStudy(): Promise<void> {
  const study = useStudy.getState();
  const { id, files, edited } = study;
  jot();
  const sending: typeof sent = filesAreStored(study) ? undefined : (sent = { id, files });
  try {
    void claim(id);
    const hasFiles = await save(recordOf(study), sending?.files);
    if (sending) sending.arrived = true;
    // Another tab has deleted the study, or the storage was cleared.
    if (!hasFiles && Object.keys(files).length > 0) await restock(study);
    if (sending) jot();
    useNotices.setState({ storage: undefined });
    if (edited) void askToKeep(files);
  } catch {
    if (edited) useNotices.setState({ storage: STORAGE_FAILED });
  }
}

async function restock(study: OpenStudy): Promise<void> {
  if (study.id !== useStudy.getState().id) return void (await save(recordOf(study), study.files));
  sent = undefined;
  await saveOpenStudy();
}
