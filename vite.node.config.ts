import { defineConfig } from 'vite';

// The command and its worker bundle their dependencies, so that each thread starts sooner. The
// library leaves them to its user's bundler, which may be building for a browser.
export default defineConfig(({ mode }) => {
  const isLibrary = mode === 'library';
  const input: Record<string, string> = isLibrary
    ? { index: 'src/index.ts' }
    : { cli: 'src/cli/main.ts', 'job-worker': 'workers/node-job.ts' };
  return {
    publicDir: false,
    ssr: { noExternal: isLibrary ? [] : true },
    build: {
      ssr: true,
      target: 'node20',
      outDir: 'dist/node',
      emptyOutDir: !isLibrary,
      license: !isLibrary && { fileName: 'licenses.md' },
      rolldownOptions: { input, output: { chunkFileNames: '[name]-[hash].js' } },
    },
  };
});
