import { globSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { MikroORM } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { tableStorage } from '../../src/db/table-storage.ts';

const triggersFolder = join(import.meta.dirname, '..', '..', 'src', 'db', 'triggers');

const statements = z.array(z.string()).default([]);
const triggerFile = z.strictObject({ functions: statements, triggers: statements });

/**
 * The SQL for everything that the entities do not describe. The folder of triggers is listed rather
 * than imported from, so that a new file in it cannot be forgotten.
 */
export async function loadDefinitions(folder = triggersFolder): Promise<string[]> {
  const functions: string[] = [];
  const triggers: string[] = [];

  for (const name of globSync('**/*.ts', { cwd: folder }).sort()) {
    const file = triggerFile.safeParse({
      ...(await import(pathToFileURL(join(folder, name)).href)),
    });
    if (!file.success) {
      throw new Error(`${name} may export only "functions" and "triggers", as lists of SQL.`);
    }
    functions.push(...file.data.functions);
    triggers.push(...file.data.triggers);
  }

  const storage = Object.entries(tableStorage).map(
    ([table, parameters]) => `alter table ${table} set (${parameters})`,
  );
  return [...storage, ...functions, ...triggers];
}

/** Fills an empty database from the entities and the other definitions, with no migration. */
export async function buildFromDefinitions(orm: MikroORM, definitions: string[]): Promise<void> {
  const tables = await orm.schema.getCreateSchemaSQL({ wrap: false });
  for (const sql of [tables, ...definitions]) await orm.em.getConnection().execute(sql);
}
