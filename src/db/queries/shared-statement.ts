import DataLoader from 'dataloader';
import type { Sql } from '../../platform/postgres/sql.ts';
import { perRuntime, type Runtime } from '../runtime.ts';

type Statement<Key, Value> = (sql: Sql, keys: readonly Key[]) => Promise<Value[]>;

/** Small, so that PostgreSQL works on one batch while this process works on another. */
const MAX_BATCH_SIZE = 16;

/** How long a batch waits for a slow one ahead of it. */
const PATIENCE_MILLISECONDS = 10;

/** A batch goes on filling while the one before it runs, so batches grow with the load. */
function createLoader<Key, Value>(
  sql: Sql,
  statement: Statement<Key, Value>,
): DataLoader<Key, Value> {
  let running: Promise<unknown> | undefined;
  let sendFilling: (() => void) | undefined;

  function run(keys: readonly Key[]): Promise<Value[]> {
    const values = statement(sql, keys).finally(() => {
      if (running === values) running = undefined;
    });
    running = values;
    return values;
  }

  /** DataLoader calls this when it starts a new batch, so a batch still waiting must be full. */
  function schedule(dispatch: () => void): void {
    sendFilling?.();

    const send = (): void => {
      if (sendFilling !== send) return;
      sendFilling = undefined;
      clearTimeout(timer);
      dispatch();
    };
    const timer = running && setTimeout(send, PATIENCE_MILLISECONDS);
    sendFilling = send;

    if (running) running.then(send, send);
    else setImmediate(send);
  }

  return new DataLoader(run, {
    cache: false,
    maxBatchSize: MAX_BATCH_SIZE,
    batchScheduleFn: schedule,
  });
}

/**
 * Lets requests that arrive together share one statement, which gives a value for each key, in
 * order. Nothing is cached: the statement starts after every request that it serves has asked.
 * Inside a transaction it runs there, alone.
 */
export function sharedStatement<Key, Value>(
  statement: Statement<Key, Value>,
): (runtime: Runtime, key: Key) => Promise<Value | undefined> {
  const loaderOf = perRuntime(({ direct }) => createLoader(direct, statement));

  return (runtime, key) =>
    runtime.db.inTransaction
      ? statement(runtime.db, [key]).then(([value]) => value)
      : loaderOf(runtime).load(key);
}
