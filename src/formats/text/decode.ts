import { InputError } from '../../errors';
import { LIMITS } from '../../limits';

/** How many leading bytes or characters are looked at to tell what a file is. */
const PROBE_LENGTH = 4096;

export function checkFileSize(bytes: Uint8Array): void {
  if (bytes.length > LIMITS.fileBytes) {
    throw new InputError(
      `The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB. Use a part of it.`,
    );
  }
}

/** The text of a file in any usual encoding, with every line ended by \n alone. */
export function decodeText(bytes: Uint8Array): string {
  checkFileSize(bytes);
  // The start alone shows most binary files, which are costly to decode.
  const decoded = (length: number): string =>
    withoutPadding(decodeCharacters(bytes.subarray(0, length)));
  const start = decoded(4 * PROBE_LENGTH);
  const text = isBinary(start) ? start : decoded(bytes.length);
  if (isBinary(text)) {
    throw new InputError('The file holds binary data, not text. Export it as text, such as CSV.');
  }
  return withoutFence(text.replaceAll('\ufeff', '').replace(/\r\r?\n|[\r\u2028\u2029]/g, '\n'));
}

/** Text that was copied out of Markdown, with its ``` lines. Lines keep their numbers. */
function withoutFence(text: string): string {
  const opening = /^```\w* *(?=\n)/.exec(text)?.[0];
  return opening && text.trimEnd().endsWith('\n```')
    ? text.trimEnd().slice(opening.length, -3)
    : text;
}

function decodeCharacters(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const text = new TextDecoder('utf-8').decode(bytes);
  if (!text.includes('\ufffd') || isMostlyValid(text)) return text;
  // Legacy code pages agree on digits and signs, so a wrong one can only garble names.
  return new TextDecoder('windows-1252').decode(bytes).replace(/^ï»¿/, '');
}

/** UTF-8 with a stray byte or two is still UTF-8. */
function isMostlyValid(text: string): boolean {
  let balance = 0;
  for (const [character] of text.matchAll(/[\x80-\uffff]/g))
    balance += character === '\ufffd' ? -1 : 1;
  return balance >= 0;
}

/** Without a byte-order mark, UTF-16 shows as a zero in every other byte of Latin text. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const length = Math.min(bytes.length, PROBE_LENGTH);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  const [even, odd] = zeros;
  if (Math.abs(odd - even) <= length / 4) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** DOS ends a file with Ctrl-Z, and data loggers fill their last block with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

function isBinary(text: string): boolean {
  const probe = text.slice(0, PROBE_LENGTH);
  const controls = probe.match(/[^\t-\r -\uffff]/g)?.length ?? 0;
  return text.includes('\0') || controls > Math.max(1, probe.length / 50);
}
