// A score on what the model was fitted to is marked as such wherever it is shown.
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { calibrate } from '../../src/index';
import { scoresCsv } from '../../src/studies/present/exports';
import { errorShares } from '../../src/studies/present/views/ranking';
import { runEstimator } from '../../src/studies/run/estimator';
import { modelCheckOf } from '../../src/studies/scoring/model-check';
import { prepareStudy } from '../../src/studies/study';
import { columnsFor } from '../../src/ui/scoreboard/columns';
import { readingOf } from '../../src/ui/scoreboard/reading';
import { measured, mistaken, onSavedModel, recorded } from '../studies/calibration-support';
import { inputOf, textFile } from '../studies/support';

const KNOWN = { knownLoads: true };
const simulation = mistaken([0.7, 0.7, 0.7], 'a1 a2 a3', { time: { step: 0.02, duration: 6 } });
const files = { 'a.csv': await recorded(simulation) };

async function shown(document, more) {
  const input = inputOf(document, { ...files, ...more });
  const { scenario } = input;
  const study = await prepareStudy(input);
  const run = await runEstimator(study, scenario.estimators[0]);
  const snapshot = {
    scenario,
    results: [run.score],
    shares: [errorShares(run)],
    provisional: [],
    modelCheck: modelCheckOf(study),
  };
  return {
    sentence: readingOf(snapshot),
    marks: columnsFor(snapshot, study.structure.geometry, false).map(({ head }) =>
      renderToStaticMarkup(createElement('th', null, head)).includes('in-sample'),
    ),
    csv: scoresCsv(scenario.estimators, [run.score]),
  };
}

test('a kept model is not said to follow what was held out', async () => {
  const document = measured(simulation, KNOWN);
  const { model } = await calibrate(document, { files });
  const { sentence, marks } = await shown(onSavedModel(document), { 'm.json': textFile(model) });
  expect(sentence).toContain('in-sample');
  expect(sentence).not.toContain('held out');
  expect(marks).toEqual([true, true, true]);
});

test('a sensor that the fit never saw is told from the load that it did', async () => {
  const document = measured(simulation, KNOWN);
  document.sensors[1].holdOut = true;
  const { sentence, marks } = await shown(document);
  expect(sentence).toContain('partly in-sample');
  expect(marks).toEqual([true, true, false, false, true]);
});

test.each([true, false])('a simulation whose fit was told the load: %s', async (told) => {
  const { sentence, marks, csv } = await shown({ ...simulation, calibration: told ? KNOWN : {} });
  expect(sentence.includes('in-sample')).toBe(told);
  expect(marks).toEqual([told, told, told]);
  expect(csv.trim().endsWith('yes')).toBe(told);
});
