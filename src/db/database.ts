import type { EntityManager } from '@mikro-orm/postgresql';
import { CompiledQuery, type Kysely } from 'kysely';
import type { Sql } from '../platform/postgres/sql.ts';

/**
 * Entities through `em`, and plain SQL through `query`, on the same transaction if there is one.
 * There is no unit of work: write with `em.insert`, `em.nativeUpdate` and `em.nativeDelete`.
 */
export interface Database extends Sql {
  em: EntityManager;
  inTransaction: boolean;
  /** Hears of each commit before it is sent, since a lost connection may hide how it went. */
  beforeCommit?: () => void;
}

type Outcome<Result> = { result: Result } | { error: Error };

const committedErrors = new WeakSet<Error>();

/** Marks an error so that throwing it still commits: a counted attempt, or a revocation. */
export function keepChanges(error: Error): Error {
  committedErrors.add(error);
  return error;
}

function transactionDatabase(
  em: EntityManager,
  connection: Kysely<unknown>,
  actions: (() => void)[],
): Database {
  em.setTransactionContext(connection);

  return {
    em,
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

  async function attempt(connection: Kysely<unknown>): Promise<Outcome<Result>> {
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
    .getClient<unknown>()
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
