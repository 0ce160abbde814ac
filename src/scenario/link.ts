import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { sum } from '../linalg/vector';
import { type Bundle, pack, unpack } from './bundle';
import { neededFiles } from './files';

const KEY = 'study';
/** No likely file shrinks by more than this, so a larger one is not even tried. */
const HOPEFUL_COMPRESSION = 50;

/** What follows the #, as parameters. */
export function fragmentOf(link: string): URLSearchParams {
  return new URLSearchParams(link.slice(link.indexOf('#') + 1));
}

export function isLink(text: string): boolean {
  return text.includes('#') && fragmentOf(text).has(KEY);
}

/** The fragment that holds the study, or null where its files are too large for a link. */
export function toFragment(bundle: Bundle): string | null {
  const size = sum(Object.values(neededFiles(bundle)).map(({ length }) => length));
  if (size > HOPEFUL_COMPRESSION * LIMITS.linkCharacters) return null;
  const base64 = btoa(Array.from(pack(bundle), (byte) => String.fromCharCode(byte)).join(''));
  const text = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return text.length <= LIMITS.linkCharacters ? `#${KEY}=${text}` : null;
}

/** The files of a link's scenario are those in the link. It never names a file elsewhere. */
export function fromLink(link: string): Bundle {
  const text = (fragmentOf(link).get(KEY) ?? '').trim();
  if (text.length > LIMITS.linkCharacters) {
    throw new InputError(
      `The link is longer than the ${LIMITS.linkCharacters} characters that one may be. Ask for a study file instead.`,
    );
  }
  const whole = /^[\w-]*$/.test(text) && text.length % 4 !== 1;
  const binary = whole ? atob(text.replaceAll('-', '+').replaceAll('_', '/')) : '';
  return unpack(
    Uint8Array.from(binary, (character) => character.charCodeAt(0)),
    'link',
  );
}
