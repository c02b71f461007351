import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: join(import.meta.dirname, '..', '..'),
  test: {
    name: 'compatibility',
    // The suffix keeps these files out of `npm test`, which installs no release.
    include: ['test/compatibility/*.check.js'],
    globalSetup: 'test/compatibility/harness/global-setup.js',
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
