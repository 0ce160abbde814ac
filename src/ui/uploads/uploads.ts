// Files on their way into the study. Nothing changes until the user has seen what was read.
import { create } from 'zustand';
import { InputError } from '../../errors';
import type { FileKind } from '../../formats/identify';
import type { TableLayout } from '../../formats/record';
import { LIMITS } from '../../limits';
import { type Files, filesNamedBy } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import type { Upload } from '../../studies/present/views/uploads';
import { LANES } from '../bridge/use-task';
import { startLesson } from '../lessons/lesson-state';
import { messageOf } from '../state/notices';
import { open, useStudy } from '../state/study';

interface Uploads {
  open: boolean;
  reading: boolean;
  pending: Upload[];
  files: Files;
  /** The user's word on what a file is, by its name. */
  kinds: Record<string, FileKind>;
  /** The user's word on the layout of the tables, which are used as one set. */
  table: TableLayout;
  error?: string;
}

const CLOSED: Uploads = {
  open: false,
  reading: false,
  pending: [],
  files: {},
  kinds: {},
  table: {},
  error: undefined,
};

export const useUploads = create<Uploads>(() => CLOSED);

export const chooseFiles = (): void => useUploads.setState({ open: true });
export const closeUploads = (): void => useUploads.setState(CLOSED);

/** Takes uploads off the list once they are used, and closes it when none is left. */
export function finishWith(used: Upload[]): void {
  const pending = useUploads.getState().pending.filter((upload) => !used.includes(upload));
  useUploads.setState(pending.length > 0 ? { pending, error: undefined } : CLOSED);
}

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > LIMITS.fileBytes)
    throw new InputError(
      `${file.name} is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB. Crop it.`,
    );
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError(`${file.name} cannot be read. If it is a folder, drop the files in it.`);
  });
  return new Uint8Array(buffer);
}

/** A scenario names its files by path, and a drop knows only their names. */
async function openDocument(name: string, document: unknown, dropped: Files): Promise<void> {
  const { isLessonDocument, parseLesson } = await import('../../lessons');
  if (isLessonDocument(document)) return startLesson(parseLesson(document), document);
  const scenario = parseScenario(document);
  const files = filesNamedBy(scenario).map((path) => {
    const fileName = path.split(/[\\/]/).pop() as string;
    if (Object.hasOwn(dropped, fileName)) return [path, dropped[fileName]];
    throw new InputError(
      `${name} needs ${fileName}. Add that file here, and the scenario will open.`,
    );
  });
  open({ scenario, files: Object.fromEntries(files), view: {} }, { edited: true });
}

/** Reads one of the files, and puts the result in the place of any earlier one. */
async function identify(name: string): Promise<void> {
  const { files, kinds, table } = useUploads.getState();
  const kind = Object.hasOwn(kinds, name) ? kinds[name] : undefined;
  const upload = (await LANES.uploads.ask(async (lab) =>
    lab.identifyUpload(name, files[name], { kind, table }),
  )) as Upload;
  const { open: isOpen, pending } = useUploads.getState();
  const at = pending.findIndex((other) => other.name === name);
  if (isOpen)
    useUploads.setState({ pending: at < 0 ? [...pending, upload] : pending.with(at, upload) });
}

async function take(added: Files): Promise<void> {
  let failure: unknown;
  for (const [name, bytes] of Object.entries(added)) {
    useUploads.setState(({ files, pending }) => ({
      files: { ...files, [name]: bytes },
      pending: pending.filter((other) => other.name !== name),
    }));
    await identify(name).catch((error: unknown) => (failure ??= error));
  }
  const { pending, files } = useUploads.getState();
  const whole = pending.findLast(({ kind }) => kind === 'study' || kind === 'document');
  if (whole?.kind === 'study') open(whole.bundle, { edited: true });
  if (whole?.kind === 'document') await openDocument(whole.name, whole.document, files);
  if (whole) closeUploads();
  else if (failure) throw failure;
}

async function whileReading(work: () => Promise<void>): Promise<void> {
  useUploads.setState({ open: true, reading: true, error: undefined });
  await work().catch((error: unknown) => useUploads.setState({ error: messageOf(error) }));
  useUploads.setState({ reading: false });
}

let corrections: Promise<unknown> = Promise.resolve();

/** One after another, since the worker keeps only its newest task. The form stays on show. */
function readAgain(names: string[]): void {
  useUploads.setState({ error: undefined });
  for (const name of names) {
    corrections = corrections
      .then(() => identify(name))
      .catch((error: unknown) => useUploads.setState({ error: messageOf(error) }));
  }
}

export function correctKind(name: string, kind: FileKind): void {
  useUploads.setState(({ kinds }) => ({ kinds: { ...kinds, [name]: kind } }));
  readAgain([name]);
}

/** An entry that is undefined goes back to the guess. */
export function correctTable(changes: TableLayout): void {
  const { table, pending } = useUploads.getState();
  const entries = Object.entries({ ...table, ...changes }).filter(
    ([, value]) => value !== undefined,
  );
  useUploads.setState({ table: Object.fromEntries(entries) });
  const tables = pending.filter(({ kind, top }) => top && (kind === 'record' || kind === 'unread'));
  readAgain(tables.map(({ name }) => name));
}

/** The layout to store with a record, if the user has corrected it. */
export function correctedTable(): TableLayout | undefined {
  const { table } = useUploads.getState();
  return Object.keys(table).length > 0 ? table : undefined;
}

export function addUploads(files: File[]): Promise<void> {
  return whileReading(async () =>
    take(
      Object.fromEntries(
        await Promise.all(files.map(async (file) => [file.name, await bytesOf(file)])),
      ),
    ),
  );
}

export function addExamples(names: string[]): Promise<void> {
  const fetched = async (name: string): Promise<[string, Uint8Array]> => {
    const response = await fetch(`examples/${name}`);
    return [name, new Uint8Array(await response.arrayBuffer())];
  };
  return whileReading(async () => take(Object.fromEntries(await Promise.all(names.map(fetched)))));
}

/** Shows files that the study has already, to change how they are used. */
export function reopenUpload(file: string | string[]): void {
  const { files, scenario } = useStudy.getState();
  const names = [file].flat();
  if (!names.every((name) => Object.hasOwn(files, name))) return chooseFiles();
  const uses = [
    scenario.measurements,
    ...scenario.loads.map(({ signal }) => (signal?.kind === 'record' ? signal : undefined)),
  ];
  const use = uses.find((one) => [one?.file].flat().includes(names[0]));
  if (use) {
    const kinds = Object.fromEntries(names.map((name) => [name, 'record' as const]));
    useUploads.setState({ kinds, table: use.table ?? {} });
  }
  void whileReading(() => take(Object.fromEntries(names.map((name) => [name, files[name]]))));
}
