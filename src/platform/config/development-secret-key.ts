import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomToken } from '../crypto/tokens.ts';
import { OperatorError } from '../errors/errors.ts';

/** Linking is atomic and fails on an existing file, so two first starts end up with one key. */
function create(file: string): void {
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, `${randomToken()}\n`, { mode: 0o600, flush: true });

  try {
    linkSync(draft, file);
  } catch (error) {
    if (!existsSync(file)) throw error;
  } finally {
    rmSync(draft);
  }
}

export function developmentSecretKey(dataDir: string): string {
  const file = join(dataDir, 'secret-key');

  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    if (!existsSync(file)) create(file);
    return readFileSync(file, 'utf8').trim();
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new OperatorError(`POSTERN_DATA_DIR cannot hold the secret key: ${cause}`);
  }
}
