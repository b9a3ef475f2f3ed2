import { defineConfig } from 'vite';
import { outlinesPlugin } from './map/outlines-plugin.js';

export default defineConfig({
  root: import.meta.dirname,
  base: './',
  logLevel: 'warn',
  plugins: [outlinesPlugin()],
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
    license: { fileName: 'assets/licenses.txt' },
    rolldownOptions: {
      input: ['index.html', 'graphiql.html'].map((page) => `${import.meta.dirname}/${page}`),
      // The libraries' "use client" only matters to pages that are rendered on a server.
      checks: { pluginTimings: false, moduleLevelDirective: false },
    },
  },
});
