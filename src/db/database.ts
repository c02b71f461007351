import type { EntityManager } from '@mikro-orm/postgresql';
import { CompiledQuery } from 'kysely';
import type pg from 'pg';
import { errorTexts } from '../platform/errors/error-texts.ts';
import { unavailable } from '../platform/errors/errors.ts';
import { poolSql, type Sql } from '../platform/postgres/sql.ts';
import type { LockWaits } from './connect/lock-waits.ts';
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
  lockWaits: LockWaits;
  /** Runs last in each transaction, and rolls it back by throwing. */
  confirm?: (tx: Database) => Promise<void>;
  /** Called just before each commit is sent, since a lost connection may hide its outcome. */
  beforeCommit?: () => void;
  /** For `stableId`: the ids of all runs of this transaction, and how many this run has taken. */
  stableIds?: { made: Map<string, string>; taken: Map<string, number> };
}

type Outcome<Result> = { result: Result } | { error: Error };

const committedErrors = new WeakSet<Error>();

/** Marks an error so that the transaction it is thrown from commits, as a failed attempt must. */
export function keepChanges(error: Error): Error {
  committedErrors.add(error);
  return error;
}

const followUps = new WeakMap<Error, (db: Database) => Promise<void>>();

/**
 * Marks an error so that `action` runs once the transaction it is thrown from is rolled back, and
 * has given its connection back. What `action` writes survives the rollback.
 */
export function afterFailure(error: Error, action: (db: Database) => Promise<void>): Error {
  const earlier = followUps.get(error);
  followUps.set(error, async (db) => {
    await earlier?.(db);
    await action(db);
  });
  return error;
}

/** Enough for the three hooks of a sign-up, and for facts that change while they are asked. */
const MAX_INTERRUPTIONS = 8;

class Interruption extends Error {
  readonly action: (db: Database) => Promise<unknown>;

  constructor(action: Interruption['action']) {
    super('The transaction must wait for something outside the database.');
    this.action = action;
  }
}

/**
 * Returns what to throw inside a transaction that needs something slow from outside. The transaction
 * is rolled back and gives up its connection and locks. Then `action` runs, and then the whole
 * transaction again. A `catch` inside a transaction must rethrow what it does not know.
 */
export function runAgainAfter(action: Interruption['action']): Error {
  return new Interruption(action);
}

/** The database outside any transaction. `pool` is the one that `em` uses. */
export function pooledDatabase(em: EntityManager, pool: pg.Pool, lockWaits: LockWaits): Database {
  const kysely = queryBuilderOn(em.getConnection().getClient<Tables>());
  return { ...poolSql(pool), em, kysely, inTransaction: false, lockWaits };
}

function transactionDatabase(
  outer: Database,
  connection: QueryBuilder,
  actions: (() => void)[],
): Database {
  const em = outer.em.fork();
  em.setTransactionContext(connection);

  return {
    em,
    kysely: queryBuilderOn(connection),
    inTransaction: true,
    lockWaits: outer.lockWaits,
    query: async <Row>(text: string, parameters: unknown[] = []) =>
      (await connection.executeQuery<Row>(CompiledQuery.raw(text, parameters))).rows,
    afterCommit: (action) => actions.push(action),
  };
}

function keepIfMarked(error: unknown): { error: Error } {
  if (error instanceof Error && committedErrors.has(error)) return { error };
  throw error;
}

/**
 * Runs `work` between `begin` and `commit`. With `em.begin`, a connection that breaks is never given
 * back, and Kysely's own transactions would need another round trip to set the lock timeout.
 */
function runOnce<Result>(
  outer: Database,
  lockTimeout: number | null,
  work: (db: Database) => Promise<Result>,
): Promise<Outcome<Result>> {
  const begin = lockTimeout ? `begin; set local lock_timeout = ${lockTimeout}` : 'begin';
  const pool = outer.em.getConnection().getClient<Tables>();

  return pool.connection().execute(async (connection) => {
    const actions: (() => void)[] = [];
    const db = transactionDatabase(outer, connection, actions);
    let outcome: Outcome<Result>;

    try {
      await db.query(begin);
      outcome = await work(db).then((result) => ({ result }), keepIfMarked);
      if (outer.confirm) await outer.confirm(db);
      outer.beforeCommit?.();
      await db.query('commit');
    } catch (error) {
      await db.query('rollback');
      throw error;
    }

    for (const action of actions) action();
    return outcome;
  });
}

/** Runs `work` until it ends in anything but an interruption. */
function runToEnd<Result>(
  outer: Database,
  work: (db: Database) => Promise<Result>,
  interruptions = 0,
): Promise<Outcome<Result>> {
  return outer
    .lockWaits((lockTimeout) => runOnce(outer, lockTimeout, work))
    .catch(async (error: unknown) => {
      if (!(error instanceof Interruption)) {
        if (error instanceof Error) await followUps.get(error)?.(outer);
        throw error;
      }
      if (interruptions === MAX_INTERRUPTIONS) throw unavailable(errorTexts.busyWithChange());

      await error.action(outer);
      return runToEnd(outer, work, interruptions + 1);
    });
}

/**
 * Runs `work` with a copy of `scope` whose `db` is one transaction, or joins the one under way.
 * Use only that copy inside: a second connection from the pool can deadlock it. `work` may be rolled
 * back and run again (see `limitLockWaits` and `runAgainAfter`), so leave any effect outside the
 * database to `afterCommit`.
 */
export async function transaction<Scope extends { db: Database }, Result>(
  scope: Scope,
  work: (tx: Scope) => Promise<Result>,
): Promise<Result> {
  if (scope.db.inTransaction) return work(scope);

  const made = new Map<string, string>();
  const outcome = await runToEnd(scope.db, async (db) =>
    work({ ...scope, db: { ...db, stableIds: { made, taken: new Map() } } }),
  );
  if ('error' in outcome) throw outcome.error;
  return outcome.result;
}
