import { defineConfig } from 'vitest/config';

const shared = {
  testTimeout: 120_000,
  hookTimeout: 180_000,
  isolate: false,
  globalSetup: 'test/kit/global-setup.js',
  // Node loads the source itself, exactly as it does for `postern serve`. `runCommand` adds the query.
  server: { deps: { external: [/\.ts(\?run=\d+)?$/] } },
};

// What is in packages/ resolves to its source, so nothing has to be built first.
const ssr = { resolve: { conditions: ['postern-source', 'node'] } };

const projects = [
  {
    name: 'main',
    include: ['test/**/*.test.js'],
    exclude: ['test/system', 'test/release', 'test/compatibility'],
    // One more than two cores can run, since a test often waits. Many more would use up the
    // connections of the PostgreSQL that they share.
    maxWorkers: 3,
  },
  // Each of these files also runs a browser or several servers.
  {
    name: 'system',
    include: ['test/system/**/*.test.js'],
    exclude: ['test/system/example-app'],
    maxWorkers: 2,
  },
  // These build and pack in the checkout, which no other test may do at the same time.
  { name: 'example-app', include: ['test/system/example-app/*.test.js'], maxWorkers: 1 },
  // These run into real timeouts, which a busy neighbor would trip too soon.
  { name: 'release', include: ['test/release/**/*.test.js'], maxWorkers: 1 },
];

export default defineConfig({
  test: {
    projects: projects.map((project, groupOrder) => ({
      ssr,
      test: { ...shared, ...project, sequence: { groupOrder } },
    })),
  },
});
