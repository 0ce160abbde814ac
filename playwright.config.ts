import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser';

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  reporter: 'list',
  // Generous, because no test measures speed.
  timeout: 300_000,
  expect: { timeout: 120_000 },
  use: {
    launchOptions,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 120_000,
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
  },
});
