import { defineConfig } from 'vite';

// The command line, its worker and the library. Dependencies stay outside the bundle.
export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts', 'job-worker': 'workers/node-job.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
