// This tab's note of its open study, without the files. A write to the database takes a moment,
// and a reload can overtake it, or come back with an earlier address. The note is written at once.
import { isEmbedded } from './embed';
import type { Saved } from './storage';
import { readStored, writeStored } from './web-storage';

/** The frames of one course page share their tab's storage. */
const KEY = `hindsight-open-study${isEmbedded ? location.hash : ''}`;

export const readJournal = (): Saved | undefined => readStored('sessionStorage', KEY);

/** A note that cannot be written leaves none, since the one before it is out of date. */
export function writeJournal(study: Saved | undefined): void {
  if (!writeStored('sessionStorage', KEY, study)) writeStored('sessionStorage', KEY, undefined);
}
