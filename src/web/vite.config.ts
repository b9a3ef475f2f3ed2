import { defineConfig } from 'vite';
import { manualPlugin } from './manual/manual-plugin.js';
import { atlasPlugin } from './map/atlas-plugin.js';

export default defineConfig({
  root: import.meta.dirname,
  base: './',
  logLevel: 'warn',
  plugins: [manualPlugin(), atlasPlugin()],
  build: {
    emptyOutDir: true,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
    license: { fileName: 'assets/licenses.txt' },
    // The libraries' "use client" only matters to pages that are rendered on a server.
    rolldownOptions: { checks: { pluginTimings: false, moduleLevelDirective: false } },
  },
  environments: {
    client: {
      build: {
        outDir: '../../dist/web',
        rolldownOptions: {
          input: ['index.html', 'graphiql.html'].map((page) => `${import.meta.dirname}/${page}`),
        },
      },
    },
    // It runs in Node, with its libraries inside, so that an installation needs neither React nor d3.
    report: {
      consumer: 'server',
      resolve: { noExternal: true },
      define: { 'process.env.NODE_ENV': '"production"' },
      build: {
        outDir: '../../dist/report',
        rolldownOptions: { input: `${import.meta.dirname}/report/render.tsx` },
      },
    },
  },
});
