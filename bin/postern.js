#!/usr/bin/env node
// This folder is plain JavaScript that Node 20 can run. Postern itself needs Node 24.
import { existsSync } from 'node:fs';
import { useCompileCache } from './compile-cache.js';
import { restartWithMemoryLimits } from './limit-memory.js';
import { followLauncher, handOver, isNodeRecentEnough } from './node-runtime.js';

if (isNodeRecentEnough()) {
  restartWithMemoryLimits();
  followLauncher();
  useCompileCache();

  // A checkout runs its source. A package holds only the build: Node strips no types in node_modules.
  const source = new URL('../src/cli/main.ts', import.meta.url);
  await import(existsSync(source) ? source.href : '../dist/cli/main.js');
} else {
  handOver(new URL(import.meta.url), process.argv.slice(2));
}
