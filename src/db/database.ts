import type { EntityManager } from '@mikro-orm/postgresql';
import { CompiledQuery } from 'kysely';
import type pg from 'pg';
import { poolSql, type Sql } from '../platform/postgres/sql.ts';
import { type QueryBuilder, queryBuilderOn, type Tables } from './query-builder.ts';

/**
 * Three ways to query, all on the same transaction if there is one. Use the first that fits: `em`
 * for entities, `kysely` for joins and `returning`, and `query` for raw SQL, which is not type
 * checked. There is no unit of work: write with `em.insert`, `em.nativeUpdate` and `em.nativeDelete`.
 */
export interface Database extends Sql {
  em: EntityManager;
  kysely: QueryBuilder;
  inTransaction: boolean;
  /** Called just before each commit is sent, since a lost connection may hide its outcome. */
  beforeCommit?: () => void;
}

type Outcome<Result> = { result: Result } | { error: Error };

const committedErrors = new WeakSet<Error>();

/** Marks an error so that the transaction it is thrown from commits, as a failed attempt must. */
export function keepChanges(error: Error): Error {
  committedErrors.add(error);
  return error;
}

/** The database outside any transaction. `pool` is the one that `em` uses. */
export function pooledDatabase(em: EntityManager, pool: pg.Pool): Database {
  const kysely = queryBuilderOn(em.getConnection().getClient<Tables>());
  return { ...poolSql(pool), em, kysely, inTransaction: false };
}

function transactionDatabase(
  em: EntityManager,
  connection: QueryBuilder,
  actions: (() => void)[],
): Database {
  em.setTransactionContext(connection);

  return {
    em,
    kysely: queryBuilderOn(connection),
    inTransaction: true,
    query: async <Row>(text: string, parameters: unknown[] = []) =>
      (await connection.executeQuery<Row>(CompiledQuery.raw(text, parameters))).rows,
    afterCommit: (action) => actions.push(action),
  };
}

/**
 * Runs `work` with a copy of `scope` whose `db` is one transaction, or joins the one under way.
 * Use only that copy inside: a second connection from the pool can deadlock it.
 */
export async function transaction<Scope extends { db: Database }, Result>(
  scope: Scope,
  work: (tx: Scope) => Promise<Result>,
): Promise<Result> {
  if (scope.db.inTransaction) return work(scope);

  const em = scope.db.em.fork();
  const actions: (() => void)[] = [];

  async function attempt(connection: QueryBuilder): Promise<Outcome<Result>> {
    try {
      return { result: await work({ ...scope, db: transactionDatabase(em, connection, actions) }) };
    } catch (error) {
      if (error instanceof Error && committedErrors.has(error)) return { error };
      throw error;
    }
  }

  // With `em.begin`, a connection that breaks is never given back, and the pool runs dry for good.
  const outcome = await em
    .getConnection()
    .getClient<Tables>()
    .transaction()
    .execute(async (connection) => {
      const attempted = await attempt(connection);
      scope.db.beforeCommit?.();
      return attempted;
    });
  for (const action of actions) action();

  if ('error' in outcome) throw outcome.error;
  return outcome.result;
}
