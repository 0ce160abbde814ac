import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { CLI, ROOT } from '../support/command';
import { execute, outputOf, SMALL_STUDY, workplace } from './support';

const { folder, json, write } = workplace();
const limited = (...args) =>
  execute('sh', ['-c', 'ulimit -v 8000000 && exec "$@"', 'sh', process.execPath, ...args], {
    cwd: folder,
  });

describe.runIf(process.platform === 'linux')('with 8 GB of virtual memory', () => {
  test('a run gives the same scores, in a workspace that has to move as it grows', async () => {
    const study = write('tall.json', {
      ...SMALL_STUDY,
      structure: { kind: 'shear-frame', storeys: 60 },
      estimators: [{ method: 'us', window: 20, processNoise: 1e-6 }],
      time: { duration: 4 },
    });
    const { results } = JSON.parse(outputOf(await limited(CLI, 'run', study, '--json')));
    expect(results[0].errors).toEqual((await json('run', study)).results[0].errors);
  });

  test('worker threads start', async () => {
    const study = write('small.json', SMALL_STUDY);
    const { results } = JSON.parse(outputOf(await limited(CLI, 'tune', study, '--json')));
    expect(results[0].points.length).toBeGreaterThan(1);
  });

  test('bad input keeps its status', async () => {
    expect((await limited(CLI, 'run', 'absent.json')).status).toBe(2);
  });

  test('the library says what to do', async () => {
    const script = `
      const { run } = await import('${pathToFileURL(join(ROOT, 'dist/node/index.js'))}');
      await run(${JSON.stringify(SMALL_STUDY)}).catch((error) => console.log(error.name, error.message));`;
    const said = outputOf(await limited('--input-type=module', '-e', script));
    expect(said).toMatch(/^InputError .*ulimit -v.*--disable-wasm-trap-handler.\n$/);
  });
});
