import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { OperatorError } from '../../platform/errors/errors.ts';

/**
 * Reads a secret from a file, or from standard input for `-`. Secrets are not taken as arguments,
 * which are visible in the shell's history and the process list.
 */
export async function readSecret(path?: string): Promise<string | undefined> {
  if (path === undefined) return undefined;
  if (path === '-') return text(process.stdin);

  return readFile(path, 'utf8').catch(() => {
    throw new OperatorError(
      'The file with the secret cannot be read. Give its path, or - for input.',
    );
  });
}
