import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { toFragment } from '../src/scenario/link';
import { parseScenario } from '../src/scenario/parse';
import { ROOT } from '../test/support/command';
import { expect, test } from './support/test';

const read = (path) => JSON.parse(readFileSync(`${ROOT}/${path}.json`, 'utf8'));
const lessonFile = (id) => read(`src/lessons/built-in/${id}`);
const linkTo = (id) => {
  const { scenario, view } = lessonFile(id);
  return `./${toFragment({ scenario: parseScenario(scenario), files: {}, view, lesson: id })}`;
};
const panelOf = ({ page }) => page.getByRole('complementary', { name: 'Lessons' });
const choose = ({ page }, name) => page.getByRole('radio', { name, exact: true }).check();

async function predict(lab, { question }, option = question.answer) {
  await choose(lab, question.options[option]);
  await lab.click('That is my prediction');
  await expect(lab.page.getByRole('img', { name: 'Not yet:' }).first()).toBeVisible();
}

async function expectAccessible({ page }) {
  const { violations } = await new AxeBuilder({ page }).include('.lessons').analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

/** How a student does each task, with only what the lesson leaves in sight. In the course's order. */
const SOLVE = {
  'single-mass': (lab) => choose(lab, 'Predict, then correct by each reading'),
  'unmeasured-force': (lab) => lab.toggle('a5'),
  waiting: (lab) => lab.type('Window N', 28),
  'far-sensors': (lab) => lab.click('Load on floor 7'),
  drift: (lab) => lab.toggle('d3'),
  truncation: (lab) => lab.type('Truncation', '0,02'),
  'wrong-model': (lab) => lab.field('Add a residual vector').check(),
  'two-loads': (lab) => lab.toggle('v6'),
  'where-hit': (lab) => lab.toggle('a1 a5'),
  'damaged-storey': (lab) => lab.toggle('a2 a8'),
  'virtual-gauge': (lab) => lab.page.getByRole('slider', { name: /^Place on the beam/ }).press('t'),
  'member-force': (lab) => choose(lab, 'A second gauge on L7L8'),
  challenge: (lab) => lab.toggle('d2 a1 d4 a3'),
};

test(
  'every lesson is solved with its own controls, and the marks survive a reload',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.open();
    await lab.click('Start the first lesson');
    const lessons = Object.keys(SOLVE).map(lessonFile);
    for (const lesson of lessons) {
      await expect(page.getByRole('heading', { name: lesson.title })).toBeVisible();
      await expect(lab.verdict).toHaveCount(0);
      await expect(page.locator('.more-settings')).toHaveCount(0);
      const wrong = (lesson.question.answer + 1) % lesson.question.options.length;
      await predict(lab, lesson, wrong);
      await SOLVE[lesson.id](lab);
      await expect(panelOf(lab).getByText(lesson.question.replies[wrong])).toBeVisible();
      await lab.click(lesson === lessons.at(-1) ? 'All lessons' : 'Next lesson');
    }
    await expect(lab.verdict).toBeVisible();
    await page.reload();
    await lab.click('Lessons');
    await expect(page.locator('.lesson-list li')).toHaveCount(lessons.length);
    await expect(page.locator('.lesson-list .badge')).toHaveCount(lessons.length);
  },
);

test('the first lesson charts the double integration as it drifts away', async ({ lab }) => {
  await lab.open(linkTo('single-mass'));
  const { traces } = await lab.plotted('integrated');
  const values = (id) => Object.values(traces.find(({ name }) => name === id).y);
  const largest = (list) => Math.max(...list.map(Math.abs));
  expect(largest(values('integrated').slice(0, 50))).toBeLessThan(largest(values('truth')));
  expect(largest(values('integrated'))).toBeGreaterThan(2 * largest(values('truth')));
  await expectAccessible(lab);
});

test(
  '"Show me" earns no mark, and the explanation stays at the value that it discusses',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.open(linkTo('truncation'));
    await predict(lab, lessonFile('truncation'));
    await lab.click('Show me');
    await expect(page.getByText('This is one solution.')).toBeVisible();
    await lab.type('Truncation', 0.5);
    await expect(page.getByRole('img', { name: 'Not yet:' })).toBeVisible();
    await expect(page.getByText('Beware of that clean curve.')).toBeVisible();
    await expectAccessible(lab);

    await lab.type('Truncation', 0.02);
    await expect(page.getByRole('img', { name: 'Met:' })).toBeVisible();
    await page.reload();
    await expect(page.getByRole('heading', { name: 'Noise, truncation and bias' })).toBeVisible();
    await lab.click('All lessons');
    await expect(page.locator('.lesson-list li').first()).toBeVisible();
    await expect(page.locator('.lesson-list .badge')).toHaveCount(0);
  },
);

test(
  'a lecturer makes a lesson with the form, and shares it from its start',
  { tag: '@long' },
  async ({ lab, page, visitor }) => {
    const scenario = lessonFile('unmeasured-force').scenario;
    await lab.open(`./${toFragment({ scenario: parseScenario(scenario), files: {}, view: {} })}`);
    await lab.click('Lessons', 'Make a lesson from this study');
    const title = 'Week 3 <i>homework</i>';
    const texts = {
      Title: title,
      Introduction: 'The force is a blur.',
      Question: 'What would help?',
      'Option 1': 'An accelerometer',
      'Option 2': 'Patience',
      'Why option 2 is wrong': 'Waiting adds little here.',
      Task: 'Add one sensor.',
      Explanation: 'It feels the force at once.',
    };
    for (const [label, text] of Object.entries(texts)) await lab.field(label).fill(text);
    await lab.click('Make the lesson');
    await expect(lab.alert).toContainText('still as it started');
    await lab.toggle('a5');
    await expect(page.getByText('You changed the sensors.')).toBeVisible();
    await lab.type('To at most (%)', 0.01);
    await lab.click('Make the lesson');
    await expect(lab.alert).toContainText('Its own solution does not pass its check');
    await expectAccessible(lab);
    await lab.type('To at most (%)', 5);
    await lab.click('Make the lesson');
    await expect(page.getByRole('heading', { name: title })).toBeVisible();

    const lesson = { question: { options: ['An accelerometer', 'Patience'], answer: 0 } };
    await predict(lab, lesson);
    await lab.toggle('a5');
    await expect(page.getByText('Done, and you predicted it.')).toBeVisible();
    await visitor.open(await lab.link());
    await expect(visitor.slot('a5')).toHaveAttribute('aria-pressed', 'false');
    await predict(visitor, lesson, 1);
    await visitor.toggle('v5');
    await expect(visitor.page.getByText('Waiting adds little here.')).toBeVisible();

    await page.reload();
    await lab.click('All lessons');
    await expect(page.locator('.lesson-list li', { hasText: title })).toContainText('done');
    await lab.click(`Remove ${title}`, 'Put it back', title);
    await expect(lab.button('That is my prediction')).toBeVisible();
  },
);

test("a reload keeps a draft's goal and limit", async ({ lab, page }) => {
  await lab.open();
  await lab.click('Lessons', 'Make a lesson from this study');
  const [goal] = await lab.field('What must come down').selectOption({ index: 2 });
  await lab.type('To at most (%)', 7);
  await page.reload();
  await expect(lab.field('What must come down')).toHaveValue(goal);
  await expect(lab.field('To at most (%)')).toHaveValue('7');
});

test(
  "a reload keeps a student's prediction, in the lab and in a course page",
  { tag: '@long' },
  async ({ lab, page }) => {
    const { question } = lessonFile('waiting');
    for (const address of [linkTo('waiting'), `${linkTo('waiting')}&embed`]) {
      await page.goto('about:blank');
      await lab.open(address);
      await choose(lab, question.options[1]);
      await page.reload();
      await expect(page.getByRole('radio', { name: question.options[1] })).toBeChecked();
      await lab.click('That is my prediction');
      await page.reload();
      await expect(page.getByRole('img', { name: 'Not yet:' }).first()).toBeVisible();
    }
  },
);

test(
  'leaving a lesson goes back to the study before it, also after a reload',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.open();
    await lab.toggle('a2');
    for (const reloads of [false, true]) {
      await lab.click('Lessons', 'Why waiting helps');
      await predict(lab, lessonFile('waiting'));
      await lab.type('Window N', 7);
      if (reloads) await page.reload();
      await lab.click('Close the lessons');
      await expect(lab.layout()).toContainText('v1 a2');
      await expect(lab.field('Window N')).toHaveValue('20');
    }
    await page.goto('about:blank');
    await lab.open('./');
    await expect(lab.layout()).toContainText('v1 a2');
  },
);

test(
  'a lesson can be solved where it is embedded as offered',
  { tag: '@long' },
  async ({ lab, visitor }) => {
    // It names no controls of its own, and its task is in "Estimator's model".
    const written = lessonFile('wrong-model');
    const task = { ...written.task, controls: undefined };
    const lesson = { ...written, id: 'week-4', show: undefined, task };
    await lab.open();
    await lab.drop({ name: 'week-4.json', text: JSON.stringify(lesson) });
    await expect(lab.button('That is my prediction')).toBeVisible();
    await visitor.open(await lab.embedding());
    await predict(visitor, lesson);
    await visitor.unfold("Estimator's model");
    await visitor.field('Residual vectors').check();
    await expect(visitor.page.getByText('Done, and you predicted it.')).toBeVisible();
  },
);

test('a released lesson opens in the whole lab, with a warning if its solution fails', async ({
  lab,
  page,
}) => {
  await lab.open();
  const lesson = read('test/lessons/released/waiting');
  lesson.task.solution.estimators[1].window = 5;
  await lab.drop({ name: 'week-3.json', text: JSON.stringify(lesson) });
  await expect(lab.alert).toContainText('Its own solution does not pass its check');
  await expect(lab.verdict).toBeVisible();
  await predict(lab, lesson);
  await lab.type('Window N', 28);
  await expect(page.getByText('Done, and you predicted it.')).toBeVisible();
});

test('How it works gives equations, and steps the window along the measurements', async ({
  lab,
  page,
}) => {
  await lab.open();
  await lab.tab('How it works');
  const windowOf = async () => (await lab.plotted('sensor')).layout.shapes[0];
  const { x0, x1 } = await windowOf();
  expect(x1 - x0).toBeCloseTo(0.21, 6);
  await lab.field('Step the window').press('ArrowRight');
  await expect.poll(async () => (await windowOf()).x0 - x0).toBeCloseTo(0.01, 6);

  for (const option of await lab.field('Method to explain').locator('option').all()) {
    await lab.field('Method to explain').selectOption(await option.getAttribute('value'));
    await expect(page.locator('.equation .katex').first()).toBeVisible();
  }
});
