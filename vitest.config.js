import { configDefaults, defineConfig } from 'vitest/config';

// This one takes minutes and needs the npm registry, so it has a script of its own.
const INSTALLED = 'test/package/installed.test.ts';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'installed' ? INSTALLED : 'test/**/*.test.ts'],
    exclude: mode === 'installed' ? [] : [INSTALLED, ...configDefaults.exclude],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000, interval: 20 } },
  },
}));
