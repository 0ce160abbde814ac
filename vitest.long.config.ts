import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Vitest starts with the largest file, but the smallest runs longest, and would end on one core. */
class MillionStepsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification) => (moduleId.includes('million-steps') ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

// The long runs and the two installs of the package.
export default defineConfig({
  test: {
    include: ['test/long/*.long.ts'],
    maxWorkers: '100%',
    sequence: { sequencer: MillionStepsFirst },
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
