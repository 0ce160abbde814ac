import { defineConfig } from 'vitest/config';

// The long runs and the two installs of the package.
export default defineConfig({
  test: {
    include: ['test/long/*.long.ts'],
    maxWorkers: '100%',
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
