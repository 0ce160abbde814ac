import { InputError, isInputError } from '../../../errors';
import { readMatrices } from '../../../formats/matrices';
import { readModel } from '../../../formats/models';
import { readRecord } from '../../../formats/records';
import type { Files } from '../../../scenario/files';
import { perObject } from '../../execution/cache';

/** A file is parsed once, however many edits follow. */
export const recordIn = perObject(readRecord);
export const matricesIn = perObject(readMatrices);
export const modelIn = perObject(readModel);

/** Runs `work`, and says in any message about bad input where that input was. */
export async function naming<T>(where: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${where}: ${error.message}`) : error;
  }
}

/** Works on the file that the scenario's `field` names. */
export function fromFile<T>(
  files: Files,
  field: string,
  name: string,
  work: (bytes: Uint8Array) => Promise<T>,
): Promise<T> {
  return naming(`${field} (${name})`, () => {
    if (!Object.hasOwn(files, name))
      throw new InputError('The file is not here. Add it to the study.');
    return work(files[name]);
  });
}
