// A study that cannot run still shows the controls that could mend it, also on a first visit.
import { readFileSync } from 'node:fs';
import { toFragment } from '../src/scenario/link';
import { parseScenario } from '../src/scenario/parse';
import { example, expect, test } from './support/test';

const simulated = {
  loads: [{ at: 8, signal: { kind: 'sine', amplitude: 1e3 } }],
  sensors: [{ kind: 'displacement', at: 8 }],
  time: { step: 0.02, duration: 4 },
  estimators: [{ method: 'latent' }],
};
const rows = Array.from({ length: 400 }, (_, k) => `${k / 100},${Math.sin(k / 9).toFixed(3)}`);
const files = {
  'roof.csv': Buffer.from(['time (s),roof (mm)', ...rows].join('\n')),
  'other.csv': readFileSync(example('force.csv')).subarray(0, 400),
};

/** What is wrong, and how a user mends it. */
const FAULTS = {
  'a fit on a recording with other headings': [
    {
      loads: [{ at: 8 }],
      sensors: [{ kind: 'displacement', at: 8, column: 'roof', noise: 1e-5 }],
      measurements: { file: 'roof.csv' },
      calibration: { on: { file: 'other.csv' } },
      estimators: [{ method: 'latent' }],
    },
    (lab) => lab.click('Undo the fit'),
  ],
  'an output at a floor that is not there': [
    { ...simulated, outputs: [{ kind: 'drift', at: 12 }] },
    (lab) => lab.page.getByRole('button', { name: /^Remove output 1/ }).click(),
  ],
  'a sensor at a floor that is not there': [
    { ...simulated, sensors: [...simulated.sensors, { kind: 'velocity', at: 12 }] },
    async (lab) => {
      await lab.unfold('Sensors');
      await lab.click('Remove v12');
    },
  ],
};

for (const [fault, [document, mend]] of Object.entries(FAULTS)) {
  test(`${fault} can be mended`, async ({ lab, page }) => {
    const scenario = parseScenario(document);
    await page.goto(
      `./${toFragment({ scenario, files: scenario.measurements ? files : {}, view: {} })}`,
    );
    await expect(page.locator('.views')).toHaveAttribute('data-status', 'failed');
    await expect(lab.alert).toBeVisible();
    await mend(lab);
    await lab.plotted('latent');
    await expect(lab.alert).toHaveCount(0);
  });
}
