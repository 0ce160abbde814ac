import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { percent } from '../../src/ui/controls/text';
import { GLOSSARY } from '../../src/ui/help/glossary';
import { plainWords } from '../../src/ui/help/plain-words';

test.each([
  ['loads[1].at: another load acts there.', 'Load 1, place: another load acts there.'],
  [
    'estimators[2].window: us needs a number.',
    'Method 2, window: the universal smoother needs a number.',
  ],
  [
    'sensors: there are none, or use latent.',
    'Sensors: there are none, or use the latent-force smoother.',
  ],
  ['Slow it, or shorten time.step.', 'Slow it, or shorten the time step.'],
  [
    'among the constraints (placement.frame).',
    'among the constraints ("New accelerometers read").',
  ],
  ['placement.fixed[2].at: no such floor.', 'Fixed sensors, entry 2, place: no such floor.'],
  ['model.stiffnessError: too low.', 'Model, stiffness error: too low.'],
  ['Tuning mvus-df', 'Tuning the unbiased smoother (feedthrough)'],
])('%s is said in words', (message, words) => {
  expect(plainWords(message)).toBe(words);
  expect(plainWords(words)).toBe(words);
});

test.each([
  'model.mat: it has no K.',
  'Cannot read us.csv or data/time.step.txt.',
  'The column "kf" is empty.',
])("the user's names stay in %s", (message) => expect(plainWords(message)).toBe(message));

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
