import { readFileSync } from 'node:fs';
import { ROOT } from '../test/support/command';
import { expect, test } from './support/test';

const lessonFile = (id) =>
  JSON.parse(readFileSync(`${ROOT}/src/lessons/built-in/${id}.json`, 'utf8'));

async function predict(lab, { question }) {
  await lab.page
    .getByRole('radio', { name: question.options[question.answer], exact: true })
    .check();
  await lab.click('That is my prediction');
  await lab.finished();
}

test.beforeEach(({ lab }) => lab.open());

test('every lesson goes from a prediction to a passed check, and on to the next', async ({
  lab,
  page,
}) => {
  const ids = [
    'unmeasured-force',
    'waiting',
    'far-sensors',
    'drift',
    'truncation',
    'wrong-model',
    'two-loads',
    'challenge',
  ];
  const lessons = ids.map(lessonFile);
  await lab.click('Lessons', lessons[0].title);
  for (const lesson of lessons) {
    await expect(page.getByRole('heading', { name: lesson.title })).toBeVisible();
    await predict(lab, lesson);
    await expect(page.getByRole('img', { name: 'Not yet:' }).first()).toBeVisible();
    await lab.click('Show me');
    await expect(page.getByText('Done, and you predicted it.')).toBeVisible();
    await lab.click(lesson === lessons.at(-1) ? 'All lessons' : 'Next lesson');
  }
  await expect(page.locator('.lesson-list .badge')).toHaveCount(lessons.length);
});

test("a lecturer's lesson is dropped in, travels in a link, and is passed with the lab's own controls", async ({
  lab,
  visitor,
}) => {
  const lesson = { ...lessonFile('waiting'), id: 'week-3', title: 'Week 3 <i>homework</i>' };
  await lab.drop({ name: 'week-3.json', text: JSON.stringify(lesson) });
  await expect(lab.page.getByRole('heading', { name: lesson.title })).toBeVisible();

  await visitor.open(await lab.link());
  await predict(visitor, lesson);
  await visitor.type('Window N', 28);
  await expect(visitor.page.getByText('Done, and you predicted it.')).toBeVisible();
});

test('How it works gives equations, and steps the window along the measurements', async ({
  lab,
  page,
}) => {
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
