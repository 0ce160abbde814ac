import { expect, test, vi } from 'vitest';
import { ask } from '../../src/ui/bridge/ask';
import { useResults } from '../../src/ui/state/results';

const worker = vi.hoisted(() => ({ results: undefined as string | undefined }));
vi.mock('../../src/ui/bridge/lane', () => {
  const hasResults = async () => worker.results !== undefined;
  const scoresCsv = async () =>
    worker.results ?? Promise.reject(new Error('No study has been run'));
  return {
    Dropped: Error,
    Lane: class {
      ask = (task) => task((name) => (name === 'results/scoresCsv' ? scoresCsv() : hasResults()));
    },
  };
});

test('a worker that has just replaced another is asked for results once it has them', async () => {
  useResults.setState({ status: 'running' });
  setTimeout(() => {
    worker.results = 'scores';
    useResults.setState({ status: 'done' });
  });
  expect(await ask('results/scoresCsv', undefined)).toBe('scores');
});
