import { createDatabase, openScratchServer } from '../../scripts/scratch-database.ts';
import { readConfig } from '../../src/platform/config/read-config.ts';
import { openRuntime } from '../../src/server/open-runtime.ts';
import { testSettings } from './settings.js';

/** One PostgreSQL for the run, and one migrated database for each test file to copy. */
export default async function setUp(project) {
  const server = await openScratchServer();
  const template = await createDatabase(server.url);

  const { close } = await openRuntime(readConfig({ ...testSettings, DATABASE_URL: template.url }));
  await close();

  project.provide('databaseServerUrl', server.url);
  project.provide('templateDatabase', new URL(template.url).pathname.slice(1));
  return () => template.close().finally(server.close);
}
