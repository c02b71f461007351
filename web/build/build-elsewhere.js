import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { npm, root } from '../../scripts/dependencies.js';

export const SOURCES = ['web/build', 'web/src', 'packages/client/src', 'packages/react/src'];

const TOOLS = ['@postern/client', '@postern/react', 'preact', 'react', 'react-dom', 'vite'];
const SETTINGS = ['package-lock.json', '.npmrc', 'web/tsconfig.json'].concat(
  ['client', 'react'].flatMap((name) => [
    `packages/${name}/package.json`,
    `packages/${name}/tsconfig.json`,
  ]),
);

/**
 * For a checkout that was installed with --omit=dev. The few packages that the pages need are
 * installed at their locked versions in a temporary folder, so that the checkout stays without them.
 */
export async function buildElsewhere() {
  const folder = mkdtempSync(join(tmpdir(), 'postern-pages-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));

  for (const path of [...SOURCES, ...SETTINGS]) {
    cpSync(join(root, path), join(folder, path), { recursive: true });
  }

  const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const dependencies = Object.fromEntries(TOOLS.map((name) => [name, devDependencies[name]]));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', dependencies }));
  npm([
    'install',
    '--prefix',
    folder,
    '--include=optional',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ]);

  const { bundlePages } = await import(pathToFileURL(join(folder, 'web/build/bundle-pages.js')));
  return bundlePages();
}
