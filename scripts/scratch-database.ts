import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { openEmbeddedDatabase } from '../src/db/embedded/open-embedded-database.ts';

export interface ScratchDatabase {
  url: string;
  close(): Promise<void>;
}

async function run(url: string, statement: string): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** A throwaway PostgreSQL server, or the one that POSTERN_TEST_DATABASE_URL names. */
export async function openScratchServer(): Promise<ScratchDatabase> {
  const given = process.env.POSTERN_TEST_DATABASE_URL;
  if (given) return { url: given, close: async () => {} };

  const dataDir = mkdtempSync(join(tmpdir(), 'postern-scratch-'));
  const postgresBin = process.env.POSTERN_POSTGRES_BIN;
  const server = await openEmbeddedDatabase({ dataDir, durable: false, postgresBin });
  return {
    url: server.url,
    async close() {
      await server.close();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}

/** A new database on a server, which closing drops. */
export async function createDatabase(
  serverUrl: string,
  template = 'template1',
): Promise<ScratchDatabase> {
  const name = `scratch_${randomUUID().replaceAll('-', '')}`;
  await run(serverUrl, `create database ${name} template ${template}`);

  const url = new URL(serverUrl);
  url.pathname = name;
  return { url: url.href, close: () => run(serverUrl, `drop database ${name} with (force)`) };
}

export async function openScratchDatabase(): Promise<ScratchDatabase> {
  const server = await openScratchServer();
  const database = await createDatabase(server.url);
  return { url: database.url, close: () => database.close().finally(server.close) };
}
