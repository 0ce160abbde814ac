import { expect, test } from 'vitest';
import { SMALL_STUDY, workplace } from './support';

const { json, refusal, write } = workplace();
const study = write('study.json', SMALL_STUDY);
const catalogue = write('quote.csv', 'Model;Type;Noise;Price\nG1;Geophone;0,5 µm/s;1.250,50 €\n');

test('inspect says how a catalogue is read', async () => {
  expect((await json('inspect', catalogue)).instruments).toEqual([
    { name: 'G1', kind: 'velocity', noise: 0.5, unit: 'µm/s', price: 1250.5 },
  ]);
});

test('place buys from a catalogue, and never writes over it', async () => {
  const words = ['place', study, '--catalogue', catalogue, '--budget', '3000'];
  const sensor = { instrument: 'G1', noise: 5e-7 };
  expect(await json(...words)).toMatchObject({ cost: 2501, sensors: [sensor, sensor] });
  expect(await refusal(...words, '--schedule', catalogue)).toContain('--schedule');
});

test('a row with no price is refused by its file, line and name', async () => {
  const file = write('unpriced.csv', 'name,noise,price\nG1,1 mm/s,\n');
  expect(await refusal('place', study, '--catalogue', file)).toContain(
    'unpriced.csv: Line 2: "G1" has no price.',
  );
});
