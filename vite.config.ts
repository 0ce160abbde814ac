import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

// Plotly and KaTeX write style attributes, the kernels are WebAssembly, and figures export as data.
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
const securityPolicy: Plugin = {
  name: 'security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

export default defineConfig({
  base: './',
  plugins: [
    react(),
    securityPolicy,
    VitePWA({
      injectRegister: 'script-defer',
      manifest: {
        name: 'Hindsight',
        short_name: 'Hindsight',
        theme_color: '#1d5fbf',
        icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
      },
      workbox: {
        globPatterns: ['**/*.{html,js,css,svg,woff2}', 'examples/*'],
        clientsClaim: true,
        navigateFallback: null,
        maximumFileSizeToCacheInBytes: 2 ** 22,
        ignoreURLParametersMatching: [/./],
      },
    }),
  ],
  worker: { format: 'es' },
  build: { outDir: 'dist/page', assetsInlineLimit: 0, chunkSizeWarningLimit: 2000 },
});
