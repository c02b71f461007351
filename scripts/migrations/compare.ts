import type { MikroORM } from '@mikro-orm/postgresql';
import { type Catalog, type CatalogObject, readCatalog } from './read-catalog.ts';

/** The objects of `one` that `other` lacks or has in another form. */
function notMatchedIn(other: Catalog, one: Catalog): CatalogObject[] {
  return [...one.values()].filter(
    ({ name, fingerprint }) => other.get(name)?.fingerprint !== fingerprint,
  );
}

/** The SQL by which MikroORM would bring tables, columns and keys in line with the entities. */
async function entityStatements(orm: MikroORM): Promise<string[]> {
  const sql = await orm.schema.getUpdateSchemaSQL({ wrap: false });

  return sql
    .split(/(?<=;)\n/)
    .map((statement) => statement.trim())
    .filter(Boolean);
}

/** One line for each way in which the migrated database differs from the definitions. */
export async function findDifferences(migrated: MikroORM, defined: Catalog): Promise<string[]> {
  const built = await readCatalog(migrated);

  return [
    ...notMatchedIn(built, defined).map(({ name }) =>
      built.has(name)
        ? `${name} differs from its definition`
        : `${name} is defined, but no migration creates it`,
    ),
    ...[...built.keys()]
      .filter((name) => !defined.has(name))
      .map((name) => `${name} is created by a migration, but has no definition`),
    ...(await entityStatements(migrated)).map((sql) => `the entities need: ${sql}`),
  ];
}

/**
 * Changes the migrated database to match the definitions, and returns the statements that did it.
 * Each step is planned after the one before has run, so that nothing is created twice.
 */
export async function applyDefinitions(migrated: MikroORM, defined: Catalog): Promise<string[]> {
  const applied: string[] = [];

  async function apply(statements: string[]): Promise<void> {
    for (const sql of statements) await migrated.em.getConnection().execute(sql);
    applied.push(...statements);
  }

  // Outdated objects go first, since a trigger keeps its columns and functions from being dropped.
  const outdated = notMatchedIn(defined, await readCatalog(migrated)).filter(
    ({ name, changesInPlace }) => !(changesInPlace && defined.has(name)),
  );
  await apply(outdated.toReversed().map(({ drop }) => drop));

  await apply(await entityStatements(migrated));

  const missing = notMatchedIn(await readCatalog(migrated), defined);
  await apply(missing.map(({ create }) => create));

  return applied;
}
