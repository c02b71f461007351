import type { InferKyselyDB } from '@mikro-orm/postgresql';
import { CamelCasePlugin, type Kysely } from 'kysely';
import type * as entities from './generated/entities.ts';

type Entity = Extract<(typeof entities)[keyof typeof entities], { name: string; meta: unknown }>;

/** Every table by its name in SQL, with columns named as the entity's properties are. */
export type Tables = InferKyselyDB<Entity, { columnNamingStrategy: 'property' }>;

export type QueryBuilder = Kysely<Tables>;

// Keys inside a JSON column are stored data, and must come back as they were written.
const camelCase = new CamelCasePlugin({ maintainNestedObjectKeys: true });

export function queryBuilderOn(connection: QueryBuilder): QueryBuilder {
  return connection.withPlugin(camelCase);
}
