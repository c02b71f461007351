import { defineConfig } from 'vitest/config';

const shared = {
  testTimeout: 120_000,
  hookTimeout: 180_000,
  isolate: false,
  // One more than two cores can run, since a test often waits. Many more would use up the
  // connections of the PostgreSQL that they share.
  maxWorkers: 3,
  globalSetup: 'test/kit/global-setup.js',
  // Node loads the source itself, exactly as it does for `postern serve`.
  server: { deps: { external: [/\.ts(\?run=\d+)?$/] } },
};

// What is in packages/ resolves to its source, so nothing has to be built first.
const ssr = { resolve: { conditions: ['postern-source', 'node'] } };

export default defineConfig({
  test: {
    projects: [
      {
        ssr,
        test: {
          ...shared,
          name: 'main',
          include: ['test/**/*.test.js'],
          exclude: ['test/system', 'test/release', 'test/compatibility'],
        },
      },
      {
        ssr,
        test: {
          ...shared,
          name: 'system',
          include: ['test/system/**/*.test.js'],
          // Several files serve the example app, and Vite allows a project one server at a time.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
