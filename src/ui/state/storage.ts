// Studies in the browser's storage. Each has a key of its own, so two tabs never write over each other.
import { createStore, delMany, get, getMany, keys, setMany, type UseStore } from 'idb-keyval';
import { InputError } from '../../errors';
import type { Bundle } from '../../scenario/bundle';
import type { Files } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import { viewSchema } from '../../scenario/view';

/** Version 1. The files are under a second key, so that an edit need not write them again. */
export interface Saved extends Omit<Bundle, 'files'> {
  version: 1;
  id: string;
  edited: boolean;
  savedAt: number;
}

const database = createStore('hindsight', 'studies');
/** Blocked storage may throw at once. Here it always rejects. */
const store: UseStore = async (mode, use) => database(mode, use);
const studyKey = (id: string): string => `study:${id}`;
const filesKey = (id: string): string => `files:${id}`;

export const isOwnWork = ({ edited, lesson }: Saved): boolean => edited && !lesson;

/** Newest first. */
export async function listSaved(): Promise<Saved[]> {
  const names = (await keys<string>(store)).filter((key) => key.startsWith(studyKey('')));
  const studies = await getMany<Saved | undefined>(names, store);
  return studies.filter((study) => study !== undefined).sort((a, b) => b.savedAt - a.savedAt);
}

export async function loadSaved({ version, id, scenario, view, lesson }: Saved): Promise<Bundle> {
  if (version !== 1)
    throw new InputError('This study was saved by a newer Hindsight. Update to open it.');
  const files = (await get<Files>(filesKey(id), store)) ?? {};
  return { scenario: parseScenario(scenario), view: viewSchema.parse(view), lesson, files };
}

/** One transaction, so a study is never kept without its files. */
export function save(study: Omit<Saved, 'version' | 'savedAt'>, files?: Files): Promise<void> {
  const saved: Saved = { ...study, version: 1, savedAt: Date.now() };
  const entries: [string, unknown][] = [[studyKey(study.id), saved]];
  return setMany(files ? [...entries, [filesKey(study.id), files]] : entries, store);
}

export function forget(ids: string[]): Promise<void> {
  return delMany(
    ids.flatMap((id) => [studyKey(id), filesKey(id)]),
    store,
  );
}
