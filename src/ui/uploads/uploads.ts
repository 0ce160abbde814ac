// Files on their way into the study. Nothing changes until the user has seen what was read.
import { create } from 'zustand';
import { InputError, isInputError } from '../../errors';
import type { FileKind } from '../../formats/identify';
import type { TableLayout } from '../../formats/record';
import { LIMITS } from '../../limits';
import type { Files } from '../../scenario/files';
import type { Upload } from '../../studies/present/views/uploads';
import { ask } from '../bridge/ask';
import { markOf, messageOf } from '../state/notices';
import { useStudy } from '../state/study';
import type { DroppedStudy } from './dropped-studies';

export interface Refusal extends Partial<ReturnType<typeof markOf>> {
  name: string;
  message: string;
}

/** Every file of a drop is in one of the three lists, until it is used or discarded. */
interface Uploads {
  open: boolean;
  reading: boolean;
  pending: Upload[];
  studies: DroppedStudy[];
  refused: Refusal[];
  files: Files;
  /** The user's word on what a file is, by its name. */
  kinds: Record<string, FileKind>;
  /** The user's word on the layout of the tables, which are used as one set. */
  table: TableLayout;
  error?: string;
}

type Arrival = [name: string, read: () => Promise<Uint8Array>];

const CLOSED: Uploads = {
  open: false,
  reading: false,
  pending: [],
  studies: [],
  refused: [],
  files: {},
  kinds: {},
  table: {},
  error: undefined,
};

export const useUploads = create<Uploads>(() => CLOSED);

/** Counts the closings, so that a file that was still being read does not turn up afterwards. */
let sitting = 0;

export const chooseFiles = (): void => useUploads.setState({ open: true });

export function closeUploads(): void {
  sitting++;
  useUploads.setState(CLOSED);
}

function without(
  names: string[],
  { pending, studies, refused, files }: Uploads,
): Pick<Uploads, 'pending' | 'studies' | 'refused' | 'files'> {
  const stays = ({ name }: { name: string }): boolean => !names.includes(name);
  return {
    pending: pending.filter(stays),
    studies: studies.filter(stays),
    refused: refused.filter(stays),
    files: Object.fromEntries(Object.entries(files).filter(([name]) => stays({ name }))),
  };
}

/** Takes files off the lists, and closes the dialog when none is left. */
export function finishWith(names: string[]): void {
  const left = without(names, useUploads.getState());
  const { pending, studies, refused } = left;
  if (pending.length + studies.length + refused.length === 0) closeUploads();
  else useUploads.setState({ ...left, error: undefined });
}

/** Refusals that were on show beside the last good file do not hold the dialog open. */
export function finishUsing(names: string[]): void {
  finishWith(names);
  const { pending, studies } = useUploads.getState();
  if (pending.length + studies.length === 0) closeUploads();
}

export const missingFor = ({ needs }: DroppedStudy, files: Files): string[] =>
  needs.filter((name) => !Object.hasOwn(files, name));

export function openStudy(study: DroppedStudy): void {
  const { files, studies } = useUploads.getState();
  study.open(files);
  const stillNeeded = studies.flatMap((other) => (other === study ? [] : other.needs));
  finishWith([study.name, ...study.needs.filter((name) => !stillNeeded.includes(name))]);
}

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > LIMITS.fileBytes)
    throw new InputError(
      `It is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB. Crop it.`,
    );
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError('It cannot be read. If it is a folder, drop the files in it.');
  });
  return new Uint8Array(buffer);
}

/** A file that the study has already becomes that very one, so that it is known by identity. */
function asHeld(name: string, bytes: Uint8Array): Uint8Array {
  const { files } = useStudy.getState();
  const held = Object.hasOwn(files, name) ? files[name] : undefined;
  return held?.length === bytes.length && held.every((byte, i) => byte === bytes[i]) ? held : bytes;
}

/** Whether a dropped file is one of the open study's own, and not only its namesake. */
export function isInStudy(name: string): boolean {
  const { files } = useStudy.getState();
  return Object.hasOwn(files, name) && files[name] === useUploads.getState().files[name];
}

async function identify(name: string, bytes: Uint8Array): Promise<Upload> {
  const { kinds, table } = useUploads.getState();
  const kind = Object.hasOwn(kinds, name) ? kinds[name] : undefined;
  return ask('files/identify', [name, bytes, { kind, table }]);
}

function refusalOf(name: string, error: unknown): Refusal {
  const isNamed = isInputError(error) && error.fault.file === name;
  const cause = isNamed ? new InputError({ ...error.fault, file: undefined }) : error;
  return { name, message: messageOf(cause), ...markOf(cause) };
}

/** Each file takes the place of any earlier one of its name. A fault in one leaves the others be. */
async function take(arrivals: Arrival[], isWanted: () => boolean): Promise<void> {
  const [pending, studies, refused]: [Upload[], DroppedStudy[], Refusal[]] = [[], [], []];
  const files = new Map<string, Uint8Array>();
  for (const [name, read] of arrivals) {
    try {
      const bytes = asHeld(name, await read());
      files.set(name, bytes);
      const upload = await identify(name, bytes);
      if (upload.kind !== 'study' && upload.kind !== 'document') pending.push(upload);
      else studies.push((await import('./dropped-studies')).studyIn(upload));
    } catch (error) {
      refused.push(refusalOf(name, error));
    }
    if (!isWanted()) return;
  }
  const names = arrivals.map(([name]) => name);
  const earlier = without(names, useUploads.getState());
  const all = {
    pending: [...earlier.pending, ...pending],
    studies: [...earlier.studies, ...studies],
    refused: [...earlier.refused, ...refused],
    files: { ...earlier.files, ...Object.fromEntries(files) },
  };
  useUploads.setState(all);
  // A lone study opens with the drop that completes it. Among several, the user chooses.
  const [study, rival] = all.studies;
  if (!study || rival || missingFor(study, all.files).length > 0) return;
  if ([study.name, ...study.needs].some((name) => files.has(name))) openStudy(study);
}

let queue: Promise<void> = Promise.resolve();

/** One piece of work after another, with the form still on show, but not to be confirmed. */
function whileReading(work: (isWanted: () => boolean) => Promise<void>): Promise<void> {
  const begun = sitting;
  const isWanted = (): boolean => sitting === begun;
  useUploads.setState({ open: true, reading: true, error: undefined });
  const mine: Promise<void> = queue
    .then(() => (isWanted() ? work(isWanted) : undefined))
    .catch((error: unknown) => isWanted() && useUploads.setState({ error: messageOf(error) }))
    .then(() => void (queue === mine && useUploads.setState({ reading: false })));
  return (queue = mine);
}

const receive = (arrivals: Arrival[]): Promise<void> =>
  whileReading((isWanted) => take(arrivals, isWanted));

function readAgain(names: string[]): void {
  for (const name of names) {
    void whileReading(async (isWanted) => {
      const { files } = useUploads.getState();
      if (!Object.hasOwn(files, name)) return;
      const upload = await identify(name, files[name]);
      const { pending } = useUploads.getState();
      if (isWanted())
        useUploads.setState({ pending: pending.map((one) => (one.name === name ? upload : one)) });
    });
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

/** Files from several folders may share a name, and the later ones are then numbered. */
export function addUploads(files: File[]): Promise<void> {
  const named = new Map<string, Arrival[1]>();
  for (const file of files) {
    let [name, count] = [file.name, 1];
    while (named.has(name)) name = file.name.replace(/(\.\w+)?$/, ` (${++count})$1`);
    named.set(name, () => bytesOf(file));
  }
  return receive([...named]);
}

export function addExamples(names: string[]): Promise<void> {
  const fetched = async (name: string): Promise<Uint8Array> =>
    new Uint8Array(await (await fetch(`examples/${name}`)).arrayBuffer());
  return receive(names.map((name) => [name, () => fetched(name)]));
}

/** Shows files that the study has already, to change how they are used. */
export function reopenUpload(file: string | string[]): void {
  const { files, scenario } = useStudy.getState();
  const names = [...new Set([file].flat())];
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
  void receive(names.map((name) => [name, () => Promise.resolve(files[name])]));
}
