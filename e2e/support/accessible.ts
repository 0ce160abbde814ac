import AxeBuilder from '@axe-core/playwright';
import { expect } from './test';

export async function expectAccessible(page, view) {
  await expect(page.locator('.working, .stale, .loading')).toHaveCount(0);
  // Every rule runs, but in the page itself, which has no frames, and only faults are described.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const grave = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 120)).join(' | ')}`);
  expect.soft(grave, view).toEqual([]);
}
