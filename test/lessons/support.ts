import { expect, it } from 'vitest';
import { checkLesson, type Lesson, LESSONS, solved } from '../../src/lessons';
import { readClaim } from '../../src/lessons/check';
import { observe } from '../../src/lessons/observe';
import { scenarioOf } from '../../src/lessons/parse';
import { parseScenario } from '../../src/scenario/parse';
import type { Scenario } from '../../src/scenario/schema';

export { observe };

export function lessonNamed(id: string) {
  const lesson = LESSONS.find((one) => one.id === id);
  if (!lesson) throw new Error(`No lesson is named ${id}.`);
  return lesson;
}

/** The check, after a student has replaced some fields of the starting scenario. */
export async function attempt(lesson: Lesson, fields: object) {
  return checkLesson(lesson, await observe(parseScenario({ ...lesson.scenario, ...fields })));
}

/** What every lesson must satisfy, under its own noise and two other draws. */
export function itIsSound(lesson: Lesson) {
  const { intro, question, task, check, explanation, facts } = lesson;
  const answer = question.options[question.answer];

  it('backs its answer with a fact, and quotes its own text in each fact', () => {
    const quotes = facts.map(({ says }) => says);
    expect(quotes).toContain(answer);
    const text = [
      intro,
      question.text,
      answer,
      task.text,
      check.text,
      explanation,
      ...(question.replies ?? []),
    ].join('\n');
    expect(quotes.filter((quote) => !text.includes(quote))).toEqual([]);
  });

  const seeds = [0, 1, 2].map((i) => lesson.scenario.noise.seed + i);
  const drawn = (scenario: Scenario, seed: number) => ({
    ...scenario,
    noise: { ...scenario.noise, seed },
  });

  it.each(seeds)('says only what is true, with seed %i', async (seed) => {
    const wrong = [];
    for (const fact of facts) {
      const { holds, value } = readClaim(
        fact,
        await observe(drawn(scenarioOf(lesson, fact), seed)),
      );
      if (!holds) wrong.push(`${fact.says}: ${value}`);
    }
    expect(wrong).toEqual([]);
  });

  it.each(check.mayChange.includes('seed') ? seeds : seeds.slice(0, 1))(
    'fails at the start and passes once solved, with seed %i',
    async (seed) => {
      expect((await attempt(lesson, drawn(lesson.scenario, seed))).passed).toBe(false);
      const { passed, readings } = await attempt(lesson, drawn(solved(lesson), seed));
      expect(readings.filter(({ holds }) => !holds)).toEqual([]);
      expect(passed).toBe(true);
    },
  );
}
