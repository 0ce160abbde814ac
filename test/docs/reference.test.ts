// What the docs state, against the code.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../../src/index';
import { LIMITS } from '../../src/limits';
import { PRESETS } from '../../src/scenario/presets';
import { ROOT } from '../support/command';
import { PAGES, textOf } from './pages';

/** As GitHub makes them. */
const anchorsOf = ({ prose }) =>
  Array.from(prose.matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links of $path resolve', ({ path, prose }) => {
  const targets = prose.replace(/`[^`\n]*`/g, '').match(/(?<=\]\(|src=")(?!\w+:)[^)"\s]+/g) ?? [];
  const broken = targets.filter((target) => {
    const [file, anchor] = decodeURI(target).split('#');
    const whole = join(ROOT, file ? join(dirname(path), file) : path);
    const page = PAGES.find((other) => join(ROOT, other.path) === whole);
    return anchor && page ? !anchorsOf(page).includes(anchor) : !existsSync(whole);
  });
  expect(broken).toEqual([]);
});

test('every npm script that is mentioned exists', () => {
  const { scripts } = JSON.parse(textOf('package.json'));
  const mentioned = PAGES.flatMap(({ path }) => textOf(path).match(/(?<=npm run )[\w:]+/g) ?? []);
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(mentioned));
});

test('the stated limits are those in force', () => {
  const rows = textOf('docs/files.md').matchAll(/\| +([\de,]+)( MB)? +\| `(\w+)`/g);
  const stated = Array.from(rows, ([, digits, megabytes, name]) => [
    name,
    Number(digits.replaceAll(',', '')) * (megabytes ? 2 ** 20 : 1),
  ]);
  expect(Object.fromEntries(stated)).toEqual(LIMITS);
});

test("the library's exports are those that are listed", () => {
  const [section] = /## Running a study[^]*?\n## /.exec(textOf('docs/library.md'));
  const listed = section.match(/^\| `[^|]+/gm).flatMap((cell) => cell.match(/(?<=`)\w+/g));
  expect(Object.keys(library).sort()).toEqual(listed.sort());
});

test('every published figure is in the tables of the cases', () => {
  const tables = textOf('docs/cases.md').split('| `');
  for (const { id, published } of PRESETS) {
    const rows = tables.find((part) => part.startsWith(`${id}\`:`));
    for (const { value } of published) expect(rows, id).toContain(` ${value} `);
  }
});
