import { shortList } from './excerpt';

/** What is to be said of one file or channel. The words follow its name. */
export interface Remark {
  subject: string;
  words: string;
  /** The same words, as they follow several names. */
  plural?: string;
}

/** One note for each thing that is said, which names all that it is said of. */
export function mergedNotes(remarks: Remark[]): string[] {
  const merged = new Map<string, { plural: string; subjects: Set<string> }>();
  for (const { subject, words, plural = words } of remarks) {
    const { subjects = new Set<string>() } = merged.get(words) ?? {};
    merged.set(words, { plural, subjects: subjects.add(subject) });
  }
  return [...merged].map(
    ([words, { plural, subjects }]) =>
      shortList([...subjects]) + (subjects.size > 1 ? plural : words),
  );
}

export const remarksOnFile = (file: string, notes: string[]): Remark[] =>
  notes.map((note) => ({ subject: file, words: `: ${note}` }));
