import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { packagesOf, readManifest, today } from './tree.js';

/** Outside the repository, so that a release cannot load one of today's packages by accident. */
export const cacheFolder = join(
  process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
  'postern-compatibility',
);

/** The folder that holds a release's source and its dependencies. */
export function treeOf({ commit }) {
  return join(cacheFolder, `${commit}-${process.platform}-${process.arch}`);
}

/** Takes a release from git and installs what its lock file names, unless the cache has it. */
export function installRelease(release) {
  const tree = treeOf(release);
  if (existsSync(tree)) return;

  requireCommit(release);
  console.error(`Installing release ${release.version} in ${tree}`);

  // The draft gets its name last, so that a run that is cut short leaves no half release.
  mkdirSync(cacheFolder, { recursive: true });
  const draft = mkdtempSync(join(cacheFolder, 'draft-'));
  try {
    const archive = join(draft, 'source.tar');
    execFileSync('git', ['archive', '--output', archive, release.commit], { cwd: today });
    execFileSync('tar', ['-xf', archive], { cwd: draft });
    rmSync(archive);

    dropDevelopmentTools(draft);
    installDependencies(draft);
    renameSync(draft, tree);
  } catch (error) {
    // Another run may have finished the same install first.
    if (!existsSync(tree)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function requireCommit({ version, commit }) {
  const lookUp = spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: today });
  if (lookUp.error) throw new Error(`Release ${version} is read with git, which cannot be run.`);
  if (lookUp.status === 0) return;

  throw new Error(
    `Release ${version} is commit ${commit}, which this checkout lacks. In a shallow clone, run ` +
      '"git fetch --unshallow". Otherwise use a git clone that has the whole history.',
  );
}

/** Of the development dependencies, only the release's own packages and their peers are needed. */
function dropDevelopmentTools(tree) {
  const needed = packagesOf(tree).flatMap(({ manifest }) => [
    manifest.name,
    ...Object.keys(manifest.peerDependencies ?? {}),
  ]);
  const manifest = readManifest(tree);
  const kept = Object.entries(manifest.devDependencies).filter(([name]) => needed.includes(name));

  manifest.devDependencies = Object.fromEntries(kept);
  writeFileSync(join(tree, 'package.json'), JSON.stringify(manifest, null, 2));
}

function installDependencies(tree) {
  // `npm run` describes today's checkout in these variables, and puts its programs on the PATH.
  const addedByRun = /^npm_(?!config_)|^npm_config_(local_prefix|allow_scripts)/;
  const inherited = Object.entries(process.env).filter(([name]) => !addedByRun.test(name));
  const PATH = `${dirname(process.execPath)}${delimiter}${process.env.PATH}`;

  const flags = ['--include=dev', '--include=optional', '--prefer-offline', '--no-audit'];
  execFileSync('npm', ['ci', ...flags, '--no-fund', '--loglevel=error'], {
    cwd: tree,
    env: { ...Object.fromEntries(inherited), PATH },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
}
