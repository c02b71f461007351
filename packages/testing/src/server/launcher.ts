import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const LAUNCHER = join('bin', 'postern.js');

/** Finds `postern` in the given folder, or else among the installed packages. */
export function findLauncher(posternFolder?: string): string {
  const installed = [import.meta.url, resolve('package.json')]
    .flatMap((from) => createRequire(from).resolve.paths('postern') ?? [])
    .map((modules) => join(modules, 'postern'));
  const checkout = fileURLToPath(new URL('../../../..', import.meta.url));

  const launcher = (posternFolder ? [resolve(posternFolder)] : [...installed, checkout])
    .map((folder) => join(folder, LAUNCHER))
    .find((path) => existsSync(path));
  if (launcher) return launcher;

  throw new Error(
    posternFolder
      ? `posternFolder must be a checkout of Postern, but ${posternFolder} has no ${LAUNCHER}.`
      : 'The server is not installed. Add its package, postern, to your devDependencies, or set posternFolder to a checkout.',
  );
}
