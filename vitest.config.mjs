import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The engine keeps no state between policies, so test files can share loaded modules.
    isolate: false,
    // By default one core is left idle, which on a small machine is half of them.
    maxWorkers: '100%',
    // They share the machine with the editor suite.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
