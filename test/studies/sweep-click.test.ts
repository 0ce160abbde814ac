import fc from 'fast-check';
import { expect, test } from 'vitest';
import { METHODS } from '../../src/estimators/methods';
import { parseScenario } from '../../src/scenario/parse';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { sweepWindows } from '../../src/studies/analyses/sweep';
import { pickWindow, setWindow } from '../../src/ui/state/edits';
import { EVERY_METHOD, frameStudy, runAll } from './support';

const edited = (scenario, change) => {
  const draft = structuredClone(scenario);
  change(draft);
  return JSON.parse(JSON.stringify(parseScenario(draft)));
};

/** Clicks each of `clicked`, and holds every method's run to what its curve showed there. */
async function expectRowsOnCurves(document, windows, clicked = windows) {
  const scenario = parseScenario(document);
  const { results } = await sweepWindows({ scenario, files: {} }, windows);
  let after;
  for (const window of clicked) {
    after = edited(scenario, (draft) => pickWindow(draft, window, results));
    const { runs } = await runAll(after);
    runs.forEach((run, i) => {
      for (const part of ['total', 'input']) {
        const [row, point] = [run.score?.errors[part], results[i][part]?.[windows.indexOf(window)]];
        const where = `${scenario.estimators[i].method} at ${window}: ${row} and ${point}`;
        expect(row === undefined, where).toBe((point ?? null) === null);
        if (row) expect(point / row, where).toBeCloseTo(1, 4);
      }
    });
  }
  const visit = await sweepWindows({ scenario: parseScenario(after), files: {} }, windows);
  expect(visit.results).toEqual(results);
  return results;
}

const small = (layout, estimators, changes = {}) =>
  frameStudy(layout, {
    structure: { kind: 'shear-frame', storeys: 3 },
    time: { step: 0.02, duration: 1.2 },
    estimators,
    ...changes,
  });
const twoLoads = [1, 3].map((at) => ({ at, signal: { kind: 'random', amplitude: 5e3, seed: at } }));
const VALUES = {
  pinned: { processNoise: 1e-12, inputNoise: 1e6, amplitude: 4000, timeScale: 0.1 },
  carried: { tuned: { processNoise: 1e-11, inputNoise: 1e5, amplitude: 3000, timeScale: 0.2 } },
  likelihood: {},
  truth: { tune: 'truth', amplitude: 4000, timeScale: 0.1 },
};

test.each(
  EVERY_METHOD.flatMap(({ name, estimator }) =>
    Object.keys(VALUES).map((values) => [name, values, estimator]),
  ),
)('a clicked point equals its row: %s, with %s values', async (name, values, estimator) => {
  const own = METHODS[estimator.method].window === 'lag' ? [0, 2, 4] : [0, 2, 'all'];
  const cases = fc.record({
    window: fc.constantFrom(...own),
    clicked: fc.constantFrom(0, 1, 5),
    loads: fc.constantFrom(twoLoads.slice(1), twoLoads),
    hold: fc.constantFrom('linear', 'same-step', 'lagged'),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ window, clicked, loads, hold }) => {
      const estimators = [
        { ...estimator, ...VALUES[values], window },
        { method: 'us', window: 3, processNoise: 0 },
      ];
      const layout = name.endsWith('ndf') ? 'd1 d3 v2' : 'd1 d2 a1 a3';
      const time = { step: 0.02, duration: 1.2, hold };
      await expectRowsOnCurves(small(layout, estimators, { loads, time }), [0, 1, 5], [clicked]);
    }),
    { numRuns: 2, seed: 20 + name.length + values.length, endOnFailure: true },
  );
});

test.each(['hindsight', 'case-2.2'])('a clicked point equals its row on %s', async (id) => {
  await expectRowsOnCurves(presetScenario(findPreset(id)), [0, 3]);
});

test('a window that is too short is a gap, also where the method now has it', async () => {
  const estimators = [
    { method: 'mvus-df', window: 0, tune: 'truth' },
    { method: 'mvus-df', window: 0 },
  ];
  const results = await expectRowsOnCurves(
    small('d1 d3 a1', estimators, { loads: twoLoads }),
    [0, 1, 4],
  );
  for (const { total } of results) expect(total.map(Boolean)).toEqual([false, true, true]);
});

test('a run that is refused for its growth has no point', async () => {
  const estimators = [{ method: 'us' }, { method: 'uf' }].map((one) => ({
    ...one,
    processNoise: 0,
  }));
  const outcomes = new Set();
  for (const duration of [0.45, 0.6, 1, 2]) {
    for (const layout of ['d1', 'd3', 'd4', 'v3', 'a3']) {
      const time = { step: 0.01, duration, hold: 'same-step' };
      const [smoother] = await expectRowsOnCurves(
        frameStudy(layout, { time, estimators }),
        [0, 3, 10, 30],
      );
      outcomes.add(smoother.refused ? 'none' : smoother.total.includes(null) ? 'some' : 'all');
    }
  }
  expect([...outcomes].sort()).toEqual(['all', 'none', 'some']);
});

test('the window control tunes against the truth afresh after a click', async () => {
  const at = (window) => small('d1 d2 a3', [{ method: 'mvus-df', window, tune: 'truth' }]);
  const scenario = parseScenario(at(5));
  const { results } = await sweepWindows({ scenario, files: {} }, [0, 5]);
  const clicked = edited(scenario, (draft) => pickWindow(draft, 0, results));
  const again = edited(clicked, (draft) => pickWindow(draft, 2, []));
  expect(again.estimators[0].tuned).toEqual(results[0].tuned);
  const away = edited(clicked, (draft) => setWindow(draft, 1));
  expect(edited(away, (draft) => setWindow(draft, 0))).toEqual(parseScenario(at(0)));
});
