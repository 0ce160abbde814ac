import { InputError } from '../errors';

export function damaged(cause: string): InputError {
  return new InputError(`The file is damaged or cut short: ${cause}. Save or copy it again.`);
}
