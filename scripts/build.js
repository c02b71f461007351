// Writes dist/ in the folder that it runs in: the root, or one of packages/. Only what is published
// uses it. In the root it builds the hosted pages too. npm runs this after each install.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { findBundledNode, isNodeRecentEnough } from '../bin/node-runtime.js';
import { installedVersion, installMissing, root } from './dependencies.js';

const STYLES = 'src/styles/index.css';

function run(script, ...parameters) {
  const node = (!isNodeRecentEnough() && findBundledNode()) || process.execPath;
  const { status } = spawnSync(node, [join(root, script), ...parameters], {
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** Puts each imported style sheet in the place of its `@import`. */
function joinStyles(file) {
  return readFileSync(file, 'utf8').replace(/^@import "(.+)";$/gm, (_, path) =>
    joinStyles(join(dirname(file), path)),
  );
}

const isAfterInstall = ['ci', 'install'].includes(process.env.npm_command);
const hasCompiler = () => installedVersion('node_modules/typescript');

// An install with --omit=dev has no compiler and needs none: a checkout runs its source.
if (!isAfterInstall && !hasCompiler()) installMissing({ development: true });

if (hasCompiler()) {
  rmSync('dist', { recursive: true, force: true });
  run('node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json');
}
if (existsSync(STYLES)) writeFileSync('dist/styles.css', joinStyles(STYLES));
if (relative(root, '.') === '') run('web/build/main.js');
