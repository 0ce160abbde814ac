import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { messageFor } from '../../src/errors';
import { fieldRef, methodRef, say, worded } from '../../src/messages';
import { prepareStudy } from '../../src/studies/study';
import { percent } from '../../src/ui/controls/text';
import { GLOSSARY } from '../../src/ui/help/glossary';
import { plainWords } from '../../src/ui/help/plain-words';
import { inputOf, textFile } from '../studies/support';

const at = (path, cause) => messageFor({ path, cause });

// prettier-ignore
test.each([
  [at(['loads', 0, 'at'], 'it is taken.'), 'loads[1].at: it is taken.', 'Load 1, place: it is taken.'],
  [at(['estimators', 1, 'window'], say`${methodRef('us')} needs one.`), 'estimators[2].window: us needs one.', 'Method 2, window: the universal smoother needs one.'],
  [say`No. ${methodRef('latent')} would run.`, 'No. latent would run.', 'No. The latent-force smoother would run.'],
  [say`Shorten ${fieldRef('time', 'step')}.`, 'Shorten time.step.', 'Shorten the time step.'],
  [at(['placement', 'fixed', 1, 'at'], 'no.'), 'placement.fixed[2].at: no.', 'Fixed sensors, entry 2, place: no.'],
  [at(['placement', 'catalogue', 2, 'price'], 'no.'), 'placement.catalogue[3].price: no.', 'The catalogue, entry 3, price: no.'],
  [at(['placement', 'cases', 1, 0, 'at'], 'no.'), 'placement.cases[2][1].at: no.', 'Load case 2, load 1, place: no.'],
  [at(['model', 'stiffnessError'], 'too low.'), 'model.stiffnessError: too low.', 'Model, stiffness error: too low.'],
  [at(['structure', 'sections', 'HEB', 'weakInertia'], 'no.'), 'structure.sections.HEB.weakInertia: no.', 'Structure, sections, HEB, weak inertia: no.'],
  [at(['loads', 0, 'spread', 1, 'direction'], 'no.'), 'loads[1].spread[2].direction: no.', 'Load 1, shares, entry 2, direction: no.'],
  [at(['beam', 'supports'], 'too few.'), 'beam.supports: too few.', 'beam.supports: too few.'],
])('one message is worded for the command and for the page: %#', (message, command, page) => {
  const sent = structuredClone(message);
  expect([worded(sent), plainWords(sent)]).toEqual([command, page]);
});

test("the user's own names stay, even where they are those of fields and methods", async () => {
  const document = {
    measurements: { file: 'time.step' },
    loads: [{ at: 1 }],
    sensors: [{ kind: 'acceleration', at: 1, column: 'use latent here' }],
  };
  const refusal = (files) => prepareStudy(inputOf(document, files)).catch(({ fault }) => fault);
  const missing = await refusal({});
  expect(missing).toMatchObject({ path: ['measurements', 'file'], file: 'time.step' });
  expect(plainWords(messageFor(missing))).toMatch(/^Measurements, file \(time\.step\): /);
  const unnamed = await refusal({ 'time.step': textFile('time (s),a or us or b\n0,1\n1,2\n2,4') });
  expect(plainWords(messageFor(unnamed))).toBe(
    'Sensor 1, column: There is no channel "use latent here". Choose one of: 1 "a or us or b".',
  );
});

test('per cent has two figures at any size', () => {
  const shown = [0, 1e-7, 0.00044, 0.01, 0.0996, 0.413, 82.2, NaN].map((share) =>
    percent(share).replace('\u00a0', ' '),
  );
  expect(shown).toEqual(['0 %', '< 0.01 %', '0.044 %', '1.0 %', '10 %', '41 %', '8,200 %', '–']);
});

test("the manual's glossary is the page's: run `npx tsx scripts/glossary.ts`", () => {
  const page = readFileSync(new URL('../../docs/glossary.md', import.meta.url), 'utf8');
  expect(page.match(/^\*\*.*/gm).sort()).toEqual(
    Object.values(GLOSSARY)
      .map(({ term, meaning }) => `**${term}.** ${meaning}`)
      .sort(),
  );
});
