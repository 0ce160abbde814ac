import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors';
import { METHOD_IDS, METHODS } from '../../src/estimators/methods';
import { isLessonDocument, LESSONS, parseLesson } from '../../src/lessons';
import { readClaim } from '../../src/lessons/check';
import { faultOfLesson } from '../../src/lessons/observe';
import { CONTROL_NAMES, PART_NAMES } from '../../src/lessons/schema';
import { SETTING_NAMES } from '../../src/lessons/settings';
import { sensorsFrom } from '../../src/scenario/sensors';
import { attempt, itIsSound, lessonNamed, observe } from './support';

const doc = (name: string) =>
  readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8');
const example = JSON.parse(doc('lessons').split('```json')[1].split('```')[0]);
const [claim] = example.check.claims;
const withClaim = (change: object) => ({
  check: { ...example.check, claims: [{ ...claim, ...change }] },
});
const withSolution = (solution: object) => ({ task: { ...example.task, solution } });

describe('the docs', () => {
  itIsSound(parseLesson(example));

  it('list every lesson, setting and method', () => {
    for (const name of [
      ...LESSONS.map(({ id }) => id),
      ...SETTING_NAMES,
      ...CONTROL_NAMES,
      ...PART_NAMES,
    ])
      expect(doc('lessons')).toContain(`\`${name}\``);
    for (const id of METHOD_IDS) {
      const { name, hold = "the scenario's" } = METHODS[id];
      expect(doc('methods').replace(/ +/g, ' ')).toContain(`| \`${id}\` | ${name} | ${hold} |`);
    }
  });
});

describe('parseLesson', () => {
  it('tells a lesson from other documents', () => {
    const documents = [example, example.scenario, null, undefined, 3, 'lesson', []];
    expect(documents.filter(isLessonDocument)).toEqual([example]);
  });

  it('reads back a lesson that it has parsed', () => {
    for (const lesson of LESSONS)
      expect(parseLesson(JSON.parse(JSON.stringify(lesson)))).toEqual(lesson);
  });

  it.each([
    [{ version: 2 }, /newer Hindsight/],
    [{ title: undefined }, /^title is missing/],
    [{ explaination: 'x' }, /^explaination is not a known field/],
    [{ scenario: 'case-1.1' }, /^scenario must be an object/],
    [{ scenario: { loads: [] } }, /^scenario: loads: there are none/],
    [
      { scenario: { ...example.scenario, structure: { kind: 'file', file: 'a.mat' } } },
      /names a file/,
    ],
    [{ question: { ...example.question, answer: 2 } }, /^question.answer: .* at most 1/],
    [{ question: { ...example.question, replies: ['a'] } }, /^question.replies: give one for each/],
    [
      {
        task: {
          ...example.task,
          choices: [{}, { sensors: [] }].map((to) => ({ label: 'a', with: to })),
        },
      },
      /^task.choices\[2\].with: it changes the sensors/,
    ],
    [withSolution({ noise: { percent: -1 } }), /^task.solution: noise.percent must be at least 0/],
    [withSolution({ sensors: [] }), /^task.solution: it changes the sensors/],
    [withClaim({ atMost: undefined }), /^check.claims\[1\]: give either/],
    [withClaim({ is: 1 }), /^check.claims\[1\]: give either/],
    [withClaim({ measure: { kind: 'eror' } }), /^check.claims\[1\].measure.kind must be one of/],
    [{ facts: [{ ...example.facts[0], with: { noize: 1 } }] }, /^facts\[1\].with: noize is not/],
  ])('names the fault in %j', (change, message) => {
    const parse = () => parseLesson({ ...example, ...change });
    expect(parse).toThrow(InputError);
    expect(parse).toThrow(message);
  });
});

it.each(['waiting', 'truncation'])(
  'opens the released lesson %s whole, and it still works',
  async (id) => {
    const document = JSON.parse(
      readFileSync(new URL(`released/${id}.json`, import.meta.url), 'utf8'),
    );
    const lesson = parseLesson(document);
    expect(lesson).toMatchObject(document);
    expect(lesson.show).toBeUndefined();
    expect(await faultOfLesson(lesson)).toBeNull();
    // A released link holds only the id, and the scenario.
    expect(lessonNamed(id).scenario).toEqual(lesson.scenario);
  },
);

describe('readings', () => {
  it('count sensors of any kind, by metres on a beam', async () => {
    const { scenario } = lessonNamed('virtual-gauge');
    const observation = await observe({
      ...scenario,
      sensors: sensorsFrom('a@80 s@2.5 s@40 t@40'),
    });
    const count = (fields) =>
      readClaim({ measure: { kind: 'sensors', ...fields }, is: 0 }, observation).value;
    expect(
      [{ motion: 'strain' }, { between: [2.5, 40] }, { motion: 'tilt', at: [40] }].map(count),
    ).toEqual(['2', '3', '1']);
  });

  it('say why a measure has no value, and which settings are out of bounds', async () => {
    const { readings } = await attempt(lessonNamed('waiting'), {
      noise: { percent: 1 },
      estimators: [{ method: 'us', window: 12, processNoise: 0 }],
    });
    expect(readings.map(({ value, holds }) => [value, holds])).toEqual([
      ['switched off', false],
      ['12', true],
      ['changed: Noise', false],
    ]);
  });

  it('never round a number across its bound', async () => {
    const { scenario } = parseLesson(example);
    const observation = await observe({ ...scenario, noise: { percent: 5.0004, seed: 1 } });
    const measure = { kind: 'setting', path: 'noise.percent' } as const;
    expect(readClaim({ measure, atMost: 5 }, observation)).toEqual({
      value: '5.0004',
      holds: false,
    });
    expect(readClaim({ measure, atMost: 6 }, observation)).toEqual({ value: '5', holds: true });
    expect(readClaim({ measure, atMost: 5, percent: true }, observation).value).toBe(
      '500.04\u00a0%',
    );
  });
});
