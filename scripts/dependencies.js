// Runs before anything is installed, so it uses only what Node 20 has.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findBundledNode, isNodeRecentEnough } from '../bin/node-runtime.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Installs unless every package in the lock file is there at its version. */
export function installMissing({ development }) {
  const hasNode = () => isNodeRecentEnough() || findBundledNode() !== undefined;
  if (hasNode() && hasLockedPackages(development)) return;

  console.error('Installing dependencies...');
  const install = ['install', '--no-save', '--no-audit', '--no-fund', '--include=optional'];
  if (development) install.push('--include=dev');
  npm(install);

  // An earlier install may have skipped the script that fetches Node.
  if (!hasNode()) npm(['rebuild', 'node']);

  // npm skips native packages whose `engines` the running Node does not meet, so the install is
  // repeated on Node 24.
  const node = findBundledNode();
  if (node && !isNodeRecentEnough()) {
    npm([...install, '--ignore-scripts'], `${dirname(node)}${delimiter}${process.env.PATH}`);
  }
}

/** Installs for a folder that has its own lock file. The repository must be installed first. */
export function installMissingIn(project) {
  if (hasLockedPackages(true, project)) return;

  console.error(`Installing the dependencies of ${project}...`);
  const node = isNodeRecentEnough() ? process.execPath : findBundledNode();
  npm(
    ['ci', '--prefix', join(root, project), '--no-audit', '--no-fund', '--include=dev'],
    `${dirname(node)}${delimiter}${process.env.PATH}`,
  );
}

export function installedVersion(folder) {
  try {
    return readJson(join(folder, 'package.json')).version;
  } catch {
    return undefined;
  }
}

function hasLockedPackages(development, project = '.') {
  const { packages } = readJson(join(project, 'package-lock.json'));

  return Object.entries(packages).every(([folder, locked]) => {
    if (!folder.includes('node_modules/') || locked.link) return true;
    if ((locked.dev || locked.devOptional) && !development) return true;

    const version = installedVersion(join(project, folder));
    return version === locked.version || (version === undefined && locked.optional === true);
  });
}

function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), 'utf8'));
}

export function npm(parameters, PATH = process.env.PATH) {
  const { status } = spawnSync('npm', [...parameters, '--loglevel=error'], {
    cwd: root,
    // Standard output belongs to the command that the user asked for.
    stdio: ['ignore', process.stderr, process.stderr],
    // Flags of the outer command, as in `npm pack --dry-run`, are not meant for this one.
    env: { ...process.env, PATH, npm_config_dry_run: 'false', npm_config_global: 'false' },
    shell: process.platform === 'win32',
  });
  if (status === 0) return;

  console.error(`"npm ${parameters[0]}" failed, so the dependencies are not installed.`);
  process.exit(status ?? 1);
}
