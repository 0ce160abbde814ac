import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readModel } from '../../src/formats/models';
import { isLessonDocument, parseLesson } from '../../src/lessons';
import { parseScenario } from '../../src/scenario/parse';
import { parseProblem } from '../../src/scenario/problem';
import { placementSchema } from '../../src/scenario/placement';
import { execute, outputOf, serve, workplace } from '../cli/support';
import { ROOT } from '../support/command';
import { blocksIn, PAGES } from '../docs/pages';

const { folder, text, write } = workplace();
mkdirSync(join(folder, 'node_modules'));
symlinkSync(ROOT, join(folder, 'node_modules/hindsight'), 'junction');
for (const { file, code } of PAGES.flatMap(({ blocks }) => blocks)) if (file) write(file, code);

describe('commands', () => {
  const COMMAND =
    /^ *(?:\$ )?(?:(?:npx )?hindsight|node dist\/node\/cli\.js) (.+?)(?: +[#>].*)?$/gm;
  const commands = blocksIn('sh', 'bash', 'console').flatMap(({ code }) =>
    Array.from(code.matchAll(COMMAND), ([, command]) => command),
  );

  test.each([...new Set(commands)])('hindsight %s', async (command) => {
    const args = command.match(/"[^"]*"|'[^']*'|\S+/g).map((word) => word.replace(/["']/g, ''));
    if (args[0] === 'serve') {
      expect((await fetch(await serve([...args.slice(1), '--port', '0']))).status).toBe(200);
    } else expect(await text(...args)).not.toMatch(/^$|NaN|undefined/);
  });

  test('every option is documented, and every documented one exists', async () => {
    const names = (await text('--help')).match(/(?<=^ {2})(?!help)[a-z]+/gm);
    const prose = PAGES.map((page) => page.prose).join('\n');
    for (const [, name] of prose.matchAll(/`hindsight ([a-z]+)/g)) expect(names).toContain(name);
    for (const name of names) {
      const options = (await text(name, '--help')).match(/--[a-z]+/g);
      const mentions = prose.match(new RegExp(`\`hindsight ${name}\\b[^\`]*`, 'g'));
      for (const option of mentions.join(' ').match(/--[a-z]+/g) ?? [])
        expect(options).toContain(option);
      for (const option of options) expect(prose).toContain(option);
    }
  });
});

test.each(blocksIn('js'))('the JavaScript in $title', async ({ code }) => {
  // Code for a web page cannot run here, so it is only parsed.
  const isForPage = /\b(?:document|window)\.|addEventListener|postMessage/.test(code);
  const args = [...(isForPage ? ['--check'] : []), write('example.mjs', code)];
  const output = outputOf(await execute(process.execPath, args, { cwd: folder }));
  expect(output).not.toMatch(/NaN|undefined/);
});

test.each(blocksIn('csv'))('the table in $title', async ({ code }) => {
  expect(await text('inspect', write('example.csv', code))).not.toMatch(/NaN|undefined/);
});

test.each(blocksIn('json'))('the JSON in $title', async ({ code }) => {
  const document = JSON.parse(code);
  const parse = async () => {
    if (isLessonDocument(document)) return parseLesson(document);
    if (document.format === 'hindsight-model') return readModel(Buffer.from(code));
    if ('A' in document) return parseProblem(document);
    return 'loads' in document ? parseScenario(document) : placementSchema.parse(document);
  };
  await expect(parse()).resolves.toBeDefined();
});
