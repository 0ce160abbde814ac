import { InputError, messageFor } from '../errors';
import { validate } from '../formats/json';
import { say } from '../messages';
import { filesNamedBy } from '../scenario/files';
import { parseScenario } from '../scenario/parse';
import type { Scenario } from '../scenario/schema';
import {
  type Comparison,
  type Fact,
  type Lesson,
  LESSON_FORMAT,
  LESSON_VERSION,
  lessonSchema,
} from './schema';
import { changedSettings } from './settings';

/** Runs `work`, and names `field` in its complaint. */
function within<T>(field: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(say`${field}: ${messageFor(error.fault)}`)
      : error;
  }
}

function simulatedScenario(document: unknown): Scenario {
  const scenario = parseScenario(document);
  if (filesNamedBy(scenario).length === 0) return scenario;
  throw new InputError(
    'it names a file, and a lesson carries none. Use a built-in structure and a generated load.',
  );
}

/** Each top-level field replaces the scenario's whole, and null removes it. */
export function withFields(scenario: Scenario, fields: object = {}): Scenario {
  const entries = Object.entries({ ...scenario, ...fields });
  return simulatedScenario(Object.fromEntries(entries.filter(([, value]) => value !== null)));
}

export const solved = ({ scenario, task }: Lesson): Scenario => withFields(scenario, task.solution);

/** The scenario of which a fact speaks. */
export function scenarioOf(lesson: Lesson, fact: Fact): Scenario {
  const base = fact.on === 'start' ? lesson.scenario : solved(lesson);
  return withFields(base, fact.with);
}

function checkComparison({ is, atLeast, atMost, below }: Comparison): void {
  const bounded = [atLeast, atMost, below].some((bound) => bound !== undefined);
  if (bounded === (is === undefined)) return;
  throw new InputError('give either "is", or bounds: "atLeast", "atMost" or "below".');
}

function checkChange({ scenario, check }: Lesson, fields: object): void {
  const [changed] = changedSettings(scenario, withFields(scenario, fields), check.mayChange);
  if (changed) throw new InputError(`it changes ${changed}. Allow that in check.mayChange.`);
}

export function isLessonDocument(document: unknown): boolean {
  return (document as { format?: unknown } | null | undefined)?.format === LESSON_FORMAT;
}

/** Checks a lesson and every scenario in it, without running any. */
export function parseLesson(document: unknown): Lesson {
  const version = (document as { version?: unknown } | null | undefined)?.version;
  if (typeof version === 'number' && version > LESSON_VERSION) {
    throw new InputError(
      `version: this lesson is of version ${version}, from a newer Hindsight. Update to open it.`,
    );
  }
  const written = validate(lessonSchema, document, 'The lesson');
  const scenario = within('scenario', () => simulatedScenario(written.scenario));
  const lesson = { ...written, scenario };
  const { answer, options, replies } = lesson.question;
  if (answer >= options.length)
    throw new InputError(
      `question.answer: options count from 0, so it must be at most ${options.length - 1}.`,
    );
  if (replies && replies.length !== options.length)
    throw new InputError(
      `question.replies: give one for each of the ${options.length} options. A reply may be "".`,
    );
  within('task.solution', () => checkChange(lesson, lesson.task.solution));
  lesson.task.choices?.forEach((choice, i) =>
    within(`task.choices[${i + 1}].with`, () => checkChange(lesson, choice.with)),
  );
  lesson.check.claims.forEach((claim, i) =>
    within(`check.claims[${i + 1}]`, () => checkComparison(claim)),
  );
  lesson.facts.forEach((fact, i) => {
    within(`facts[${i + 1}]`, () => checkComparison(fact));
    if (fact.with) within(`facts[${i + 1}].with`, () => scenarioOf(lesson, fact));
  });
  return lesson;
}
