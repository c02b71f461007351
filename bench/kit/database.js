import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openEmbeddedDatabase } from '../../src/db/embedded/open-embedded-database.ts';

/** A throwaway PostgreSQL that syncs every commit to disk, as a real one does. */
export async function startDurablePostgres() {
  const dataDir = mkdtempSync(join(tmpdir(), 'postern-bench-'));
  const postgresBin = process.env.POSTERN_POSTGRES_BIN;
  const { url, close } = await openEmbeddedDatabase({ dataDir, postgresBin });

  return {
    url,
    async [Symbol.asyncDispose]() {
      await close();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
