// Sensors' names and faces, through the command.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command';
import { SMALL_STUDY, workplace } from './support';

const { folder, json, text, write } = workplace();

test('gauges on opposite faces give the moment at midspan', async () => {
  const { results } = await json(
    'run',
    join(ROOT, 'test/fixtures/faults/studies/opposite-faces.json'),
  );
  // P L / 4, for 100 kN on 12 m.
  expect(Math.abs(results[0].outputs[0].peak / 3e5 - 1)).toBeLessThan(0.03);
});

const named = (names) => ({
  ...SMALL_STUDY,
  sensors: [...SMALL_STUDY.sensors, { kind: 'velocity', at: 3, holdOut: true }].map(
    (sensor, i) => ({ ...sensor, name: names[i] }),
  ),
});

test('a sensor goes by its name in the text, the JSON and the CSV, as text', async () => {
  const study = write('named.json', named(['Laser, east', 'A;=1+1', 'Roof <b>']));
  const printed = await text('run', study, '--out', 'named');
  expect(printed).toContain('It would run without A;=1+1.');
  expect(printed).toMatch(/\nus +Roof <b> +[\d.]+ /);
  expect((await json('run', study)).results[0].agreement).toMatchObject([
    { name: 'Roof <b>', kind: 'velocity', at: 3 },
  ]);
  const [header] = readFileSync(join(folder, 'named/truth.csv'), 'utf8').split('\r\n');
  expect(header).toContain(
    `"reading of Laser, east (m)","reading of A;'=1+1 (m/s²)",held-out reading of Roof <b> (m/s)`,
  );
});

test('names change no number, and a simulation ignores a scale and a delay', async () => {
  const numbers = async (document) =>
    JSON.stringify(await json('run', write('study.json', document)), (key, value) =>
      ['name', 'seconds', 'refused'].includes(key) ? undefined : value,
    );
  const changed = named(['Z', 'Y', 'X']);
  Object.assign(changed.sensors[0], { scale: -2, delay: 0.1 });
  expect(await numbers(changed)).toBe(await numbers(named([])));
});
