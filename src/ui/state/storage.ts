// Studies in the browser's storage. Each has a key of its own, so two tabs never write over each other.
import {
  createStore,
  delMany,
  get,
  getMany,
  keys,
  promisifyRequest,
  type UseStore,
} from 'idb-keyval';
import { InputError } from '../../errors';
import type { Bundle } from '../../scenario/bundle';
import { type Files, filesNamedBy } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import { viewSchema } from '../../scenario/view';

/** Version 1. The files are under a second key, so that an edit need not write them again. */
export interface Saved extends Omit<Bundle, 'files'> {
  version: 1;
  id: string;
  edited: boolean;
  savedAt: number;
}

const connect = (): UseStore => createStore('hindsight', 'studies');
let database = connect();
/** Blocked storage may throw at once. Here it always rejects. */
const store: UseStore = async (mode, use) =>
  database(mode, (studies) => {
    const { db } = studies.transaction;
    // The database is being deleted, which waits for every tab to let go.
    db.onversionchange = () => (db.close(), (database = connect()));
    return use(studies);
  });
const studyKey = (id: string): string => `study:${id}`;
const filesKey = (id: string): string => `files:${id}`;

export const isOwnWork = ({ edited, lesson }: Saved): boolean => edited && !lesson;

/** Newest first. */
export async function listSaved(): Promise<Saved[]> {
  const names = (await keys<string>(store)).filter((key) => key.startsWith(studyKey('')));
  const studies = await getMany<Saved | undefined>(names, store);
  return studies.filter((study) => study !== undefined).sort((a, b) => b.savedAt - a.savedAt);
}

export async function loadSaved({ version, id, view, lesson, ...saved }: Saved): Promise<Bundle> {
  if (version !== 1)
    throw new InputError('This study was saved by a newer Hindsight. Update to open it.');
  const scenario = parseScenario(saved.scenario);
  const files = filesNamedBy(scenario).length > 0 ? await get<Files>(filesKey(id), store) : {};
  return { scenario, view: viewSchema.parse(view), lesson, files: files ?? {} };
}

export function recordOf(study: Omit<Saved, 'version' | 'savedAt'>): Saved {
  const { id, edited, scenario, view, lesson } = study;
  return { id, edited, scenario, view, lesson, version: 1, savedAt: Date.now() };
}

/** Writes a study and its files, if given, in one transaction. False if storage has no files for it. */
export function save(study: Saved, files?: Files): Promise<boolean> {
  return store('readwrite', async (studies) => {
    if (files) studies.put(files, filesKey(study.id));
    studies.put(study, studyKey(study.id));
    const found = studies.count(filesKey(study.id));
    // Otherwise it commits only once the page has had time to hear back, and dies with a busy one.
    studies.transaction.commit();
    await promisifyRequest(studies.transaction);
    return found.result > 0;
  });
}

export function forget(ids: string[]): Promise<void> {
  return delMany(
    ids.flatMap((id) => [studyKey(id), filesKey(id)]),
    store,
  );
}
