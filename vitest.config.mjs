import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The engine keeps no state between policies, so test files can share loaded modules.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
