import { configDefaults, defineConfig } from 'vitest/config';

// These take minutes and need the npm registry, so each has a mode and a script of its own.
const STAGES = { installed: 'test/package/installed.test.ts', shipping: 'test/package/shipping/*.test.ts' };

export default defineConfig(({ mode }) => ({
  test: {
    include: [STAGES[mode] ?? 'test/**/*.test.ts'],
    exclude: [...(mode in STAGES ? [] : Object.values(STAGES)), ...configDefaults.exclude],
    globalSetup: mode === 'shipping' ? 'test/package/shipping/install.ts' : [],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000, interval: 20 } },
  },
}));
