// A tree is a folder that holds Postern and its dependencies: this checkout, or a release.
import { existsSync, globSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

export const today = join(import.meta.dirname, '..', '..', '..');

/** Loads a module with Node itself, as the server does. Vitest would make a second copy. */
export const load = createRequire(import.meta.url);

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** The Node that a tree's lock file names, or this one where npm has no build of it. */
export function nodeOf(tree) {
  const own = join(tree, 'node_modules/node/bin/node');
  return existsSync(own) ? own : process.execPath;
}

/** The `path` and `text` of each source file under a folder. */
export function readSources(folder) {
  return globSync('**/*.ts', { cwd: folder })
    .map((file) => join(folder, file))
    .map((path) => ({ path, text: readFileSync(path, 'utf8') }));
}

/** Loads a definition by its name, so that it does not matter which file holds it. */
export function findDefinition(folder, name) {
  const declaration = new RegExp(`^export (const|(async )?function) ${name}\\b`, 'm');
  const files = readSources(folder).filter(({ text }) => declaration.test(text));

  if (files.length !== 1) {
    throw new Error(
      `The compatibility checks read "${name}", which ${files.length} files in ${folder} define. ` +
        'They need exactly one. If it was renamed, teach them both names.',
    );
  }
  return load(files[0].path)[name];
}

/** The published packages of a tree, each with its `folder` and its `manifest`. */
export function packagesOf(tree) {
  return globSync('packages/*/package.json', { cwd: tree })
    .map((file) => join(tree, file, '..'))
    .map((folder) => ({ folder, manifest: readManifest(folder) }))
    .filter(({ manifest }) => !manifest.private);
}

/** Loads the main entry point of a package, such as `@postern/client`. */
export function loadPackage(tree, name) {
  const { folder, manifest } = packagesOf(tree).find((one) => one.manifest.name === name);
  return load(join(folder, manifest.exports['.']['postern-source']));
}

export function findFile(tree, pattern) {
  const [file] = globSync(pattern, { cwd: tree });
  if (!file) throw new Error(`No file in ${tree} matches ${pattern}.`);
  return join(tree, file);
}
