// No button goes ahead on the old value of a field that shows another.
import { expect, test } from './support/test';

test.beforeEach(({ lab }) => lab.open());

for (const [button, label, right, arrive] of [
  ['Add the sensor', 'Its place', 8, (lab) => lab.unfold('Sensors')],
  ['Add the output', 'Read at', 2, (lab) => lab.tab('outputs')],
  [
    'Make the lesson',
    'To at most (%)',
    5,
    (lab) => lab.click('Lessons', 'Make a lesson from this study'),
  ],
  [
    'Fit the model to the readings',
    'Stiffness lost (%)',
    20,
    async (lab) => {
      await lab.tab('calibration');
      await lab.field('The real building').selectOption('weakened');
    },
  ],
]) {
  test(`"${button}" waits for a field that is wrong`, async ({ lab }) => {
    await arrive(lab);
    await lab.field(label).fill('abc');
    await expect(lab.button(button)).toBeEnabled();
    // A tap on a button need not take the focus from a field.
    await lab.button(button).dispatchEvent('click');
    await expect(lab.button(button)).toBeDisabled();
    await expect(lab.field(label)).toHaveAttribute('aria-invalid', 'true');
    await lab.type(label, right);
    await expect(lab.button(button)).toBeEnabled();
  });
}
