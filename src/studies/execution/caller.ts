// The caches know a file by its identity, and keep what they hand out. So the library shares no
// object with its caller, who is free to change any.
import { InputError } from '../../errors';
import type { Files } from '../../scenario/files';

/** Text stands for its UTF-8 bytes, and a view for the bytes that it covers. */
export type FileContents = string | ArrayBufferLike | ArrayBufferView;

/** Unlike `instanceof`, this knows an object from another frame or context. */
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function described(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  return `${/^[AEIO]/.test(classOf(value)) ? 'an' : 'a'} ${classOf(value)}`;
}

function bytesIn(name: string, contents: FileContents): Uint8Array {
  if (typeof contents === 'string') return new TextEncoder().encode(contents);
  const isView = ArrayBuffer.isView(contents);
  if (!isView && !classOf(contents).endsWith('ArrayBuffer')) {
    throw new InputError(
      `files["${name}"] must be text, an ArrayBuffer or a view of one, not ${described(contents)}.`,
    );
  }
  const buffer = isView ? contents.buffer : contents;
  // One that was transferred away is empty, and cannot be viewed.
  if (buffer.byteLength === 0) return new Uint8Array();
  return new Uint8Array(buffer, isView ? contents.byteOffset : 0, contents.byteLength);
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

let lastCopies = new Map<string, Uint8Array>();

/** Copies the named files. One that is as it was at the last call keeps its copy, and so its cached work. */
export function copiedFiles(given: Record<string, FileContents>, names: string[]): Files {
  if (names.length === 0) return {};
  if (typeof given !== 'object' || Symbol.iterator in given) {
    throw new InputError(
      `files must be an object with each file under its name, not ${described(given)}.`,
    );
  }
  const copyOf = (name: string): Uint8Array => {
    const bytes = bytesIn(name, given[name]);
    const last = lastCopies.get(name);
    return last && sameBytes(last, bytes) ? last : bytes.slice();
  };
  const present = names.filter((name) => Object.hasOwn(given, name));
  lastCopies = new Map(present.map((name) => [name, copyOf(name)]));
  return Object.fromEntries(lastCopies);
}

let lastCall: Promise<unknown> = Promise.resolve();

/** Calls take turns. Side by side they would share unfinished work, and one's failure with it. */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = lastCall.then(work);
  const forget = (): void => undefined;
  lastCall = result.then(forget, forget);
  return result;
}
