import { defineConfig } from 'vitest/config';
import { findChromium } from './test/support/chromium.js';

/** These need neither a build nor a database, so running them alone starts at once. Threads need the build. */
const PURE = [
  'test/*.test.ts',
  'test/{scenario,model,solver,analysis,files,bench}/**/!(thread-pool).test.ts',
  'test/web/!(journeys)/*.test.ts',
];

const LEFT_OUT = findChromium() ? [] : ['test/web/journeys/**'];
const leftOutNotice = {
  onTestRunEnd: () =>
    console.warn('Chromium is not on the PATH or in CHROMIUM_PATH, so the browser tests were left out.'),
};

export default defineConfig({
  // Without this, graphql loads twice: once as an ES module and once as CommonJS.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Many tests mostly wait for other processes, so no core is kept free for the runner.
    maxWorkers: '100%',
    expect: { poll: { timeout: 60_000 } },
    ...(LEFT_OUT.length > 0 && { reporters: ['default', leftOutNotice] }),
    projects: [
      { extends: true, test: { name: 'pure', include: PURE } },
      {
        extends: true,
        test: {
          name: 'system',
          include: ['test/**/*.test.ts'],
          exclude: [...PURE, ...LEFT_OUT],
          globalSetup: 'test/support/global-setup.ts',
        },
      },
    ],
  },
});
