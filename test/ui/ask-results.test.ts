import { expect, test, vi } from 'vitest';
import { askResults, useResults } from '../../src/ui/state/results';

const worker = vi.hoisted(() => ({ results: undefined as string | undefined }));
vi.mock('../../src/ui/bridge/lane', () => {
  const hasResults = async () => worker.results !== undefined;
  const scoresCsv = async () =>
    worker.results ?? Promise.reject(new Error('No study has been run'));
  return {
    Dropped: Error,
    Lane: class {
      ask = (task) => task({ show: hasResults, hasResults, scoresCsv });
    },
  };
});

test('a worker that has just replaced another is asked for results once it has them', async () => {
  useResults.setState({ status: 'running' });
  setTimeout(() => {
    worker.results = 'scores';
    useResults.setState({ status: 'done' });
  });
  expect(await askResults((lab) => lab.scoresCsv())).toBe('scores');
});
