import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const LAUNCHER = join('bin', 'postern.js');
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

/** How to run `postern` on one server's data. */
export interface Command {
  launcher: string;
  folder: string;
  env: NodeJS.ProcessEnv;
}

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

/** Runs a command, and returns its standard output. If it fails, the error has what it said. */
export function runCommand({ launcher, folder, env }: Command, words: string[]): Promise<string> {
  const options = { cwd: folder, env, maxBuffer: MAX_OUTPUT_BYTES };

  return new Promise((succeed, fail) => {
    const child = execFile(process.execPath, [launcher, ...words], options, (error, out, said) => {
      if (error) fail(new Error(`postern ${words[0]} failed: ${said.trim() || error.message}`));
      else succeed(out.trim());
    });
    child.stdin?.end();
  });
}
