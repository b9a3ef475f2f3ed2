import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Without this, graphql loads twice: once as an ES module and once as CommonJS.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
