import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command';

const workflow = (name) => readFileSync(`${ROOT}/.github/workflows/${name}.yml`, 'utf8');

/** The text of each job, by its name. */
const jobsOf = (text) =>
  Object.fromEntries(
    text
      .split(/^jobs:\n/m)[1]
      .split(/^(?= {2}\w+:$)/m)
      .map((job) => [/\w+/.exec(job)[0], job]),
  );

test('the page is published only after the checks have passed', () => {
  const jobs = jobsOf(workflow('pages'));
  const withNeeds = (job) => job.replace(/needs: (\w+)/, (_, name) => withNeeds(jobs[name]));
  const before = withNeeds(Object.values(jobs).find((job) => job.includes('deploy-pages')));
  expect(before).toContain('uses: ./.github/workflows/checks.yml');
  expect(before).not.toMatch(/^\s+if:|continue-on-error/m);
  expect(workflow('checks')).toMatch(/workflow_call:.*run: sh \.ci\/run/s);
});
