import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { LESSONS } from '../../src/lessons';
import { layoutName, sensorsFrom } from '../../src/scenario/sensors';
import { placeSensors } from '../../src/studies/placement';
import { attempt, itIsSound, lessonNamed, observe } from './support';

const layout = (names: string) => ({ sensors: sensorsFrom(names) });
const us = (more: object) => ({ method: 'us', window: 20, processNoise: 0, ...more });
const only = (...estimators: object[]) => ({ estimators });
const uf = { method: 'uf', processNoise: 0 };
const loadAt = (at: number) => ({
  loads: [{ ...lessonNamed('far-sensors').scenario.loads[0], at }],
});
const quiet = { noise: { percent: 0 } };

/** Other ways to do each task, and near misses or ways around it. */
const ATTEMPTS: Record<string, { pass: object[]; fail: object[] }> = {
  'single-mass': {
    pass: [1e-7, 1e-2].map((processNoise) => only({ method: 'kf', window: 0, processNoise })),
    fail: [
      quiet,
      only({ method: 'kf', window: 0, processNoise: 0 }),
      { ...only({ method: 'kf', window: 0, processNoise: 0 }), model: {} },
    ],
  },
  'where-hit': {
    pass: ['a1 a5', 'a2 a8', 'd1 a8'].map(layout),
    fail: [quiet, ...['a4 a8', 'a1 a5 a8', 'a2'].map(layout)],
  },
  'damaged-storey': {
    pass: ['a1 a4 a8', 'a2 a3 a8', 'a1 a3 a6'].map(layout),
    fail: [
      quiet,
      ...['a3 a5 a8', 'a2 a4 a6 a8'].map(layout),
      { calibration: { knownLoads: true } },
    ],
  },
  'virtual-gauge': {
    pass: ['a@80 t@20', 'a@80 s@40', 'a@80 t@80'].map(layout),
    fail: [
      ...['a@80 s@0', 'a@80 a@40', 'a@80 t@60 s@40'].map(layout),
      { outputs: [{ kind: 'acceleration', x: 80 }] },
      {
        ...layout('a@80 t@60'),
        loads: [{ ...lessonNamed('virtual-gauge').scenario.loads[0], x: 76 }],
      },
    ],
  },
  'member-force': {
    pass: ['s@L2L3 s@L5U6', 's@L2L3 s@L2U2', 's@L1L2 s@U3L4'].map(layout),
    fail: [
      ...['s@L2L3 s@U2L3', 's@L2L3 s@L1L2', 's@L2L3 s@L4U4', 's@L2L3 s@L1L2 s@L7L8'].map(layout),
      ...[{ node: 'L4' }, { direction: 'z' }].map((moved) => {
        const [first, second] = lessonNamed('member-force').scenario.loads;
        return { ...layout('s@L2L3 s@L7L8'), loads: [first, { ...second, ...moved }] };
      }),
    ],
  },
  'unmeasured-force': {
    pass: ['d2 d5 d8 v5', 'd2 d5 d8 a4', 'd2 d5 d8 a6', 'd5 a5'].map(layout),
    fail: [quiet, layout('d2 d5 d8 a3'), layout('d2 d5 d8 v5 a5')],
  },
  waiting: {
    pass: [only(uf, us({})), only(us({ window: 30 }), { method: 'akf' }, { ...uf, window: 30 })],
    fail: [
      only(uf, us({ window: 10 })),
      only(uf, us({ window: 31 })),
      only(us({})),
      only({ ...uf, processNoise: 1 }, us({})),
      { ...only(uf, us({})), time: { step: 0.02, duration: 10, hold: 'same-step' } },
    ],
  },
  'far-sensors': {
    pass: [loadAt(8), ...['d6 v6 a6', 'd5 v5 a5', 'd4 v4 a4', 'd8 v8 a5'].map(layout)],
    fail: [quiet, loadAt(6), loadAt(1), only(us({ truncation: 0.01 }))],
  },
  drift: {
    pass: [1, 2, 3, 4, 5, 6, 7].map((floor) => layout(`d${floor} a2 a5 a8`)),
    fail: [quiet, layout('v5 a2 a5 a8'), layout('d5')],
  },
  truncation: {
    pass: [{ truncation: 0.01 }, { truncation: 0.03 }, { truncation: 0.005 }].map((cut) =>
      only(us({}), us(cut)),
    ),
    fail: [quiet, only(us({ truncation: 1e-3 })), only(us({ truncation: 0.1 })), layout('d1 a1')],
  },
  'wrong-model': {
    pass: [{ model: { modes: 4, residualVectors: true, stiffnessError: 0 } }],
    fail: [{ model: {} }, { model: { modes: 8 } }, { model: { modes: 4 } }],
  },
  'two-loads': {
    pass: ['d3 d6 v3 v6 a3', 'd3 d6 v3 a6', 'd3 d5 d6 v5 v6 v7 a3'].map(layout),
    fail: [
      quiet,
      layout('d3 d6 a3 a6'),
      { loads: lessonNamed('two-loads').scenario.loads.slice(0, 1) },
    ],
  },
  challenge: {
    pass: ['d4 a2 a8', 'd6 a4 a8', 'd5 a3 a7'].map(layout),
    fail: [
      quiet,
      layout('d4 a2 a3 a8'),
      { model: {} },
      { ...layout('d4 a2 a3 a8'), placement: { budget: 6 } },
      { noise: { percent: 5, seed: 3 } },
      only(us({ processNoise: 1e-6 })),
      { sensors: sensorsFrom('d4 a3 a8').map((sensor) => ({ ...sensor, noise: 1e-7 })) },
    ],
  },
};

it('lists every file once, by its id', () => {
  const files = readdirSync(new URL('../../src/lessons/built-in', import.meta.url));
  expect(LESSONS.map(({ id }) => `${id}.json`).sort()).toEqual(files.sort());
});

describe.each(LESSONS)('$id', (lesson) => {
  itIsSound(lesson);

  it('answers each wrong prediction in its own words', () => {
    const { replies = [], options, answer } = lesson.question;
    const wrong = replies.filter((reply, i) => i !== answer && reply !== '');
    expect(new Set(wrong).size).toBe(options.length - 1);
  });

  it('names no method by its id, and gives errors in per cent', () => {
    const { intro, question, task, check, explanation } = lesson;
    const text = [intro, question.text, ...question.options, ...(question.replies ?? [])]
      .concat(task.text, check.text, explanation, ...check.claims.map(({ label }) => label))
      .join(' ');
    expect(text).not.toMatch(/\b(us|uf|akf|dkf|kf|mvu[fs]-n?df|PINV|latent(?!-))\b/);
    for (const { measure, percent } of check.claims)
      if (['error', 'output'].includes(measure.kind)) expect(percent).toBe(true);
  });

  it('hides the verdict, which would name the cure', () => {
    expect(lesson.show).toBeDefined();
    expect(lesson.show).not.toContain('verdict');
  });

  it.each(ATTEMPTS[lesson.id].pass)('accepts other way %#', async (fields) => {
    const { readings } = await attempt(lesson, fields);
    expect(readings.filter(({ holds }) => !holds)).toEqual([]);
  });

  it.each(ATTEMPTS[lesson.id].fail)('rejects miss or trick %#', async (fields) => {
    expect((await attempt(lesson, fields)).passed).toBe(false);
  });
});

it("starts the challenge from the search's layout, and asks for less than its error", async () => {
  const { scenario, check, intro } = lessonNamed('challenge');
  const [error, cost] = check.claims;
  expect(cost).toMatchObject({
    atMost: scenario.placement?.budget,
    measure: { prices: scenario.placement?.prices },
  });
  const { sensors, aim } = await placeSensors({ scenario, files: {} }, scenario.placement);
  expect(layoutName(sensors)).toBe(layoutName(scenario.sensors));
  expect(intro).toContain(`a total error of about ${Math.round(100 * aim)} %.`);
  expect(intro).not.toMatch(/stiff|model/);

  const [result] = (await observe({ ...scenario, sensors })).results;
  const total = 'errors' in result ? Number(result.errors?.total) : NaN;
  expect(error.below).toBe(Math.floor(total * 1e4) / 1e4);
  expect(error.label).toContain(`${(100 * Number(error.below)).toFixed(2)} %`);
});
