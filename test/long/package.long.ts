// Installs the package in an empty folder, from an archive and from git, and uses it there.
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchOptions } from '../../e2e/support/browser';
import { findChromium } from '../../scripts/chromium';
import { execute, outputOf, serve, workplace } from '../cli/support';
import { ROOT } from '../support/command';

const { folder } = workplace();
const source = join(folder, 'source');

/** Without the settings that the outer npm hands down, as in a user's own shell. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:NODE_ENV|npm_(?:package|lifecycle|config_local_prefix))/.test(name),
  ),
);
const run = async (cwd, file, ...args) => outputOf(await execute(file, args, { cwd, env }));
const node = (cwd, ...args) => run(cwd, process.execPath, ...args);
const npm = (cwd, ...args) => node(cwd, process.env.npm_execpath, ...args);

const TYPED_USE = `
import { createSmoother, type Placement, preset, type Report, run } from 'hindsight';

const report: Report = await run(preset('case-1.2'));
const [result] = report.results;
export const total: number | undefined = 'errors' in result ? result.errors?.total : undefined;
const smoother = createSmoother({ method: 'uf', A: [[0]], G: [[1]], C: [[2]], H: [[0]], Q: [[0]], R: [[1]] });
export const load: number | undefined = smoother.push([6])?.input[0];

// Each of these would pass if a type had decayed to any.
// @ts-expect-error
export const wrongScenario = () => run({ loads: [{ at: true }] });
// @ts-expect-error
export const wrongVerdict: number = report.layout.verdict;
// @ts-expect-error
export const wrongSensor = (found: Placement): number => found.sensors[0].kind;
`;

/** The files that git knows, as they are now, with nothing installed or built. */
beforeAll(async () => {
  const names = await run(ROOT, 'git', 'ls-files', '-z', '-co', '--exclude-standard');
  for (const name of names.split('\0').filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, name), join(source, name));
  const identity = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  await run(source, 'git', 'init');
  await run(source, 'git', 'add', '.');
  await run(source, 'git', ...identity.flatMap((one) => ['-c', one]), 'commit', '-m', 'Copy');
});

async function packed() {
  const [{ filename }] = JSON.parse(await npm(source, 'pack', '--json'));
  return join(source, filename);
}

describe.each([
  ['archive', packed],
  ['git', () => `git+${pathToFileURL(source)}`],
])('installed from %s', (name, specifier) => {
  const project = join(folder, name);
  const put = (file, text) => writeFileSync(join(project, file), text);
  const hindsight = (...args) => npm(project, 'exec', '--no', '--', 'hindsight', ...args);

  beforeAll(async () => {
    mkdirSync(project);
    put('package.json', '{ "type": "module" }');
    await npm(project, 'install', '--prefer-offline', await specifier());
    put('use.ts', TYPED_USE);
  });

  async function open(address) {
    const browser = await chromium.launch({
      ...launchOptions,
      executablePath: await findChromium({ preferShell: true }),
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`${address}`);
    return page;
  }

  const expectResults = ({ total, load }) => {
    expect(total).toBeGreaterThan(0.01);
    expect(total).toBeLessThan(0.04);
    expect(load).toBeCloseTo(3, 12);
  };

  test('it brings none of the tools, and none of what the page has bundled', () => {
    const installed = readdirSync(join(project, 'node_modules'));
    expect(installed).toContain('hindsight');
    expect(installed.filter((one) => /react|plotly|katex|vite|script/.test(one))).toEqual([]);
  });

  test('the command runs a preset, and searches on its workers', async () => {
    expect(await hindsight('run', 'case-2.3')).toMatch(/\nus +0\.1\d+ /);
    const { sensors } = JSON.parse(await hindsight('place', 'case-2.3', '--count', '2', '--json'));
    expect(sensors).toHaveLength(2);
  });

  test('serve opens the lab, which computes', async () => {
    const cli = join(project, 'node_modules/hindsight/dist/node/cli.js');
    const page = await open(await serve(['--port', '0'], cli));
    const score = page.locator('.scores [data-method=us][data-total^="0."]');
    await expect.poll(() => score.count(), { timeout: 60_000 }).toBeGreaterThan(0);
  });

  test('the library imports with its types in Node, and so does the schema', async () => {
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    await node(project, tsc, 'use.ts', ...'--strict --module nodenext --target es2022'.split(' '));
    const script = `console.log(JSON.stringify(await import('./use.js')))`;
    expectResults(JSON.parse(await node(project, '--input-type=module', '-e', script)));
    const title = await node(project, '-p', "require('hindsight/scenario.schema.json').title");
    expect(title.trim()).toBe('Hindsight scenario');
  });

  test('the library runs in a browser, through a bundler', async () => {
    put('main.js', `import * as found from './use.ts'; document.title = JSON.stringify(found);`);
    put('index.html', '<script type="module" src="./main.js"></script>');
    const config = { root: project, configFile: false, logLevel: 'error' };
    await build(config);
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
    onTestFinished(() => server.close());
    const page = await open(server.resolvedUrls.local[0]);
    await expect.poll(() => page.title(), { timeout: 60_000 }).not.toBe('');
    expectResults(JSON.parse(await page.title()));
  });
});
