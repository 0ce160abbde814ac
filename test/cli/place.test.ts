import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { placementReport } from '../../src';
import { SMALL_STUDY, workplace } from './support';

const { folder, json, text, refusal, write } = workplace();
const read = (name) => readFileSync(join(folder, name), 'utf8');
const study = write('small.json', SMALL_STUDY);

test('the report and the schedule are those of the library, beside the JSON', async () => {
  const files = ['--report', 'r.html', '--schedule', 's.csv'];
  const printed = await json('place', study, '--count', '3', '--keep', '--curve', ...files);
  const { placement, html, csv } = await placementReport(SMALL_STUDY, { count: 3, keep: true });
  expect(printed).toEqual(JSON.parse(JSON.stringify(placement)));
  expect(printed.schedule.filter(({ kept }) => kept)).toHaveLength(2);
  expect(printed.curve.length).toBeGreaterThan(1);
  expect([read('r.html'), read('s.csv')]).toEqual([html, `\ufeff${csv}`]);
});

test('in doubt, the text has the figures of the JSON, and a report has the curve unasked', async () => {
  const asked = ['place', study, '--count', '2', '--kinds', 'v', '--doubt', '10'];
  const [found, printed] = await Promise.all([
    json(...asked, '--report', 'd.html'),
    text(...asked),
  ]);
  expect(found).toMatchObject({ doubt: 10 });
  expect(found.curve).toBeUndefined();
  expect(read('d.html')).toContain('class="curve"');
  const [best] = /^Best found.*/m.exec(printed);
  expect(best.split(/ +/).slice(-3).map(Number)).toEqual(
    [found.aimed, found.spread.least, found.spread.most].map((one) => +one.toPrecision(3)),
  );
  expect(printed).toContain('Even on an exact model');
  for (const { reason } of found.schedule) expect(printed).toContain(reason);
});

// The budget buys nothing, so any other message shows that the search had not started.
test.each([
  [
    ['--report', 'none/r.html'],
    '--report: cannot write to none/r.html: its folder does not exist.',
  ],
  [['--report', '.'], '--report: cannot write to .: it is a folder.'],
  [
    ['--schedule', `${study}/s.csv`],
    `--schedule: cannot write to ${study}/s.csv: a file is in the way.`,
  ],
  [['--report', study], `--report: this command already uses ${study}.`],
  [['--report', 'x', '--schedule', './x'], '--schedule: this command already uses ./x.'],
  [['--doubt', '80'], 'Give a percentage from 0 to 50'],
])('%j is refused before the search', async (flags, message) => {
  expect(await refusal('place', study, '--budget', '0.5', ...flags)).toContain(message);
});

test('a search that is refused leaves the files as they were', async () => {
  const files = ['--report', write('old.html', 'kept'), '--schedule', 'new.csv'];
  expect(await refusal('place', study, '--budget', '0.5', ...files)).toContain('budget');
  expect([read('old.html'), existsSync(join(folder, 'new.csv'))]).toEqual(['kept', false]);
});
