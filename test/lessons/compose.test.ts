import { describe, expect, it } from 'vitest';
import { parseLesson, solved } from '../../src/lessons';
import { composeLesson, goalsIn, newDraft, obstacleToLesson } from '../../src/lessons/compose';
import { faultOfLesson } from '../../src/lessons/observe';
import { worded } from '../../src/messages';
import { parseScenario } from '../../src/scenario/parse';
import { findPreset } from '../../src/scenario/presets';
import { sensorsFrom } from '../../src/scenario/sensors';
import { attempt, lessonNamed } from './support';

const start = lessonNamed('unmeasured-force').scenario;
const better = { sensors: sensorsFrom('d2 d5 d8 a5') };

function made(changes, limit, from = start) {
  const draft = {
    ...newDraft(from, { point: 5, preset: 'example' }),
    ...{ title: 'Week 3: été', intro: 'i', question: 'q', task: 't', explanation: 'e' },
    options: [
      { text: 'No', reply: 'It can.' },
      { text: 'Yes', reply: 'left from when it was wrong' },
    ],
    answer: 1,
  };
  const solution = parseScenario({ ...from, ...changes });
  const document = composeLesson(draft, solution, goalsIn(solution)[0], limit);
  return parseLesson(JSON.parse(JSON.stringify(document)));
}

describe('a lesson from the form', () => {
  it('frees what the lecturer changed, and nothing else', async () => {
    const lesson = made(better, 0.05);
    expect(lesson).toMatchObject({
      id: 'week-3-été',
      show: ['structure'],
      question: { replies: ['It can.', ''] },
      check: { mayChange: ['sensors'] },
    });
    expect(lesson.view).toEqual({ point: 5 });
    expect(lesson.task.solution).toEqual(better);
    expect(await faultOfLesson(lesson)).toBeNull();
    expect((await attempt(lesson, { sensors: sensorsFrom('d5 a5') })).passed).toBe(true);
    for (const trick of [{ noise: { percent: 0 } }, { sensors: sensorsFrom('d2 d5 d8 a5 a6') }])
      expect((await attempt(lesson, trick)).passed).toBe(false);
  });

  it('puts the controls that it needs beside its text', () => {
    const estimators = [{ method: 'us', window: 5, processNoise: 0 }, { method: 'latent' }];
    const { task, show } = made({ noise: { percent: 0.1 }, estimators }, 0.5);
    expect(task.controls).toEqual(['noise', 'window', 'methods']);
    expect(show).toEqual(['structure']);
    expect(made({ time: { step: 0.02 } }, 0.5).show).toContain('settings');
  });

  it('can remove a field in its solution', () => {
    const from = parseScenario({ ...start, damping: { kind: 'modal', ratio: 0.1 } });
    expect(solved(made({ damping: undefined }, 0.5, from)).damping).toBeUndefined();
  });

  it('tells the directions of the ground apart, and names the members of a framework', () => {
    const frame = parseScenario(findPreset('twisting-building').document);
    const [x, y] = frame.loads;
    const swapped = {
      loads: [
        { ...x, direction: 'y' },
        { ...y, direction: 'x' },
      ],
    };
    expect(made(swapped, 0.05, frame).check.mayChange).toEqual(['loadPosition']);
    expect(goalsIn(frame)[1].label).toMatch(/error in the axial force in member A0D1$/);
  });

  it('offers the outputs as goals', () => {
    expect(goalsIn(lessonNamed('virtual-gauge').scenario).map(({ label }) => label)).toEqual([
      'Latent-force smoother: error in the load',
      'Latent-force smoother: error in the stress at 0 m',
      'Latent-force smoother: total error',
    ]);
  });

  it('is refused where nothing was changed, or the study has a file', () => {
    expect(() => made({}, 0.05)).toThrow(/still as it started/);
    const loads = [{ at: 5, signal: { kind: 'record', file: 'a.csv' } }];
    expect(obstacleToLesson(parseScenario({ ...start, loads }))).toMatch(/uses the file a.csv/);
    expect(obstacleToLesson(start)).toBeNull();
  });
});

it.each([
  [better, 0.001, /^Its own solution does not pass its check: .*at most 0.1\s%.*: 0\.\d+\s%/],
  [better, 100, /^Its check passes at the start/],
  [{ sensors: sensorsFrom('a9') }, 0.05, /^Its own solution cannot run.*no floor 9/],
])('finds the fault in lesson %#', async (changes, limit, fault) => {
  expect(worded(await faultOfLesson(made(changes, limit)))).toMatch(fault);
});
