import { describe, expect, test } from 'vitest';
import { createSmoother, estimate } from '../../src/index';
import { column, fromRows, toRows } from '../../src/linalg/matrix';
import { peak, range } from '../../src/linalg/vector';
import { generateSignal } from '../../src/signals/loads';
import { inputHistory } from '../../src/studies/histories';
import { problemDocument } from '../../src/studies/present/exports';
import { runEstimator } from '../../src/studies/run/estimator';
import { frameStudy, runEvery, textFile } from './support';

const BOTH = [{ method: 'latent', window: 'all' }, { method: 'adaptive' }];
const force = (signal, at = 6) => ({ at, signal: { amplitude: 5000, ...signal } });
const HITS = { kind: 'hits', times: [1, 2.5, 4.2], sizes: [1, -0.5, 0.8] };

async function compared(layout, loads, changes = {}, files = {}) {
  const document = frameStudy(layout, {
    loads,
    time: { duration: 6 },
    estimators: BOTH,
    ...changes,
  });
  const { study, runs } = await runEvery(document, files);
  const [latent, adaptive] = runs.map(({ score }) => score);
  return { study, runs, latent, adaptive, gain: latent.errors?.total / adaptive.errors?.total };
}

describe('adaptive learns', () => {
  test('two tones, from accelerometers', async () => {
    const { adaptive, gain } = await compared('a1 a4 a8', [
      force({ kind: 'tones', frequencies: [1.7, 6.2] }),
    ]);
    expect(adaptive.learnt[0].summary).toBe('steady tones at 1.7 and 6.2 Hz');
    expect(adaptive.parameters.window).toBe('all');
    expect(gain).toBeGreaterThan(5);
  });

  test('three hits, and when they struck', async () => {
    const { adaptive, gain } = await compared('a1 a4 a8', [force(HITS)]);
    const [{ summary, bursts }] = adaptive.learnt;
    expect(summary).toMatch(/^three short bursts, at 1.0\d, 2.5\d and 4.2\d s$/);
    bursts.forEach(({ time }, i) => expect(time).toBeCloseTo(HITS.times[i] + 0.025, 1));
    expect(gain).toBeGreaterThan(2);
    expect(adaptive.coverage).toBeGreaterThan(0.88);
  });

  test('a step', async () => {
    const { adaptive, gain } = await compared('d1 d3 d5 d7 v1', [
      force({ kind: 'step', time: 2 }, 2),
    ]);
    expect(adaptive.learnt[0].summary).toMatch(/^one sudden change, at (1.99|2.0\d) s$/);
    expect(gain).toBeGreaterThan(2);
  });

  test('a tone and a hit in one load', async () => {
    const clock = { step: 0.01, count: 601 };
    const [tone, hit] = [
      { kind: 'sine', omega: 20 },
      { kind: 'impulse', time: 3, width: 0.05 },
    ].map((signal) => generateSignal({ ...signal, amplitude: 5000 }, clock, 0));
    const files = {
      'load.txt': textFile(Array.from(tone, (value, k) => value + hit[k]).join('\n')),
    };
    const signal = { kind: 'record', file: 'load.txt', step: 0.01, unit: 'N' };
    const { adaptive, gain } = await compared('a1 a4 a8', [{ at: 6, signal }], {}, files);
    expect(adaptive.learnt[0].summary).toMatch(
      /^a steady tone at 3.18 Hz, and one short burst, at 3.0\d s$/,
    );
    expect(gain).toBeGreaterThan(3);
  });

  test('each of two loads', async () => {
    const loads = [
      force({ kind: 'sine', omega: 12 }),
      force({ kind: 'impulse', time: 2, width: 0.05 }, 2),
    ];
    const { adaptive, gain } = await compared('a1 a4 a8', loads);
    expect(adaptive.learnt.map(({ summary }) => summary)).toEqual([
      'a steady tone at 1.91 Hz',
      expect.stringMatching(/^one short burst/),
    ]);
    expect(gain).toBeGreaterThan(3);
  });

  test('on a beam, in other units and on another clock', async () => {
    const { adaptive, gain } = await compared(
      'a@0.5 a@1',
      [{ x: 0.8, signal: { kind: 'tones', amplitude: 1e-3, frequencies: [61] } }],
      {
        structure: {
          kind: 'beam',
          length: 1,
          bendingStiffness: 50,
          massPerLength: 0.5,
          supports: [{ x: 0, kind: 'clamped' }],
        },
        model: { modes: 5 },
        time: { step: 0.001, duration: 0.6 },
      },
    );
    expect(adaptive.learnt[0].summary).toBe('a steady tone at 61 Hz');
    expect(gain).toBeGreaterThan(2);
  });
});

describe('adaptive keeps to latent', () => {
  test('on a random load', async () => {
    expect((await compared('a1 a4 a8', [force({ kind: 'random' })])).gain).toBeCloseTo(1, 6);
  });

  test("where an envelope would only explain the model's error, and says so", async () => {
    const loads = [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2.5 } }];
    const { adaptive, gain } = await compared('d3 d5 d7 a1', loads, {
      model: { modes: 3 },
      time: { duration: 12 },
    });
    expect(gain).toBeCloseTo(1, 6);
    expect(adaptive.learnt[0].notes.join()).toMatch(/error in the structure's model/);
  });
});

test('adaptive sees nothing of the truth', async () => {
  const { study, runs } = await compared('a1 a4 a8', [force({ kind: 'sine', omega: 12 })]);
  const other = await compared('a1 a4 a8', [force(HITS, 3)], { estimators: [BOTH[0], BOTH[0]] });
  // The same readings, beside another truth and another scenario.
  const input = { ...other.study.input, learnt: { tunings: {} } };
  const forged = { ...other.study, input, model: study.model, problem: study.problem };
  const { response, score } = await runEstimator(forged, { method: 'adaptive' });
  expect(score.learnt).toEqual(runs[1].score.learnt);
  expect(response.joint).toEqual(runs[1].response.joint);
});

describe('on a recording with gaps', () => {
  async function recorded(estimator) {
    const { study } = await runEvery(
      frameStudy('a1 a4 a8', { loads: [force(HITS)], time: { duration: 6 }, estimators: [] }),
    );
    const rows = toRows(study.problem.y).map((sample, k) =>
      [100 + 0.01 * k, ...sample.map((value) => (k >= 320 && k < 340 ? '' : value))].join(),
    );
    const sensors = [1, 4, 8].map((at) => ({ kind: 'acceleration', at, column: `a${at}` }));
    const outcome = await runEvery(
      { loads: [{ at: 6 }], sensors, measurements: { file: 'a.csv' }, estimators: [estimator] },
      { 'a.csv': textFile(['time (s),a1 (m/s2),a4 (m/s2),a8 (m/s2)', ...rows].join('\n')) },
    );
    return { study: outcome.study, run: outcome.runs[0] };
  }

  test('a finite window works, and the exported problem repeats the run', async () => {
    const { study, run } = await recorded({ method: 'adaptive', window: 30 });
    expect(run.score.learnt[0].summary).toMatch(/^three short bursts/);
    expect(run.score.learnt[0].notes.join()).toMatch(/whole record/);
    const document = JSON.parse(JSON.stringify(problemDocument(study, run.score)));
    const loads = column(inputHistory(run.response), 0);
    expect(peak(loads)).toBeGreaterThan(4000);
    expect(column(fromRows(estimate(document).input), 0)).toEqual(loads);

    const learntAfresh = estimate({ ...document, learnt: undefined }).input;
    expect(peak(range(loads.length).map((k) => learntAfresh[k][0] - loads[k]))).toBeLessThan(250);
    expect(() => estimate({ ...document, y: document.y.slice(1) })).toThrow(/envelope must have/);
    expect(() => createSmoother(document)).toThrow(/cannot stream. Use latent/);
  });
});
