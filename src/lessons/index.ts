import type { Lesson } from './schema';

export { checkLesson, type Reading } from './check';
export type { Observation } from './measures';
export { isLessonDocument, parseLesson, solved } from './parse';
export type { Claim, Lesson } from './schema';

export const LESSONS: readonly Lesson[] = [];
