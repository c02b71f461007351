import type { Sql } from './sql.ts';

export interface Polled<Value> {
  /**
   * Returns the cached value, and reloads it if it is stale. A caller inside a transaction passes
   * the transaction, so that the reload does not wait for a second connection. That transaction
   * must not have changed the value, because what it reads is cached for every caller.
   */
  get(transaction?: Sql): Value | Promise<Value>;
  /** Makes the next `get` load again. */
  forget(): void;
}

/** How long a replica may go on using settings that another one has changed. */
const POLL_MILLISECONDS = 500;

/** Caches a value from the database briefly. Callers outside a transaction share one reload. */
export function polled<Value>(
  direct: Sql,
  load: (sql: Sql, previous: Value | undefined) => Promise<Value>,
): Polled<Value> {
  let value: Value | undefined;
  let freshUntil = 0;
  let timesForgotten = 0;
  let loading: Promise<Value> | undefined;

  async function reload(sql: Sql): Promise<Value> {
    const until = performance.now() + POLL_MILLISECONDS;
    const forgottenBefore = timesForgotten;
    const loaded = await load(sql, value);

    // Do not cache a load that began before `forget` or before the cached load, because it may have
    // missed a change.
    if (timesForgotten === forgottenBefore && until > freshUntil) {
      value = loaded;
      freshUntil = until;
    }
    return loaded;
  }

  function reloadForAll(): Promise<Value> {
    const attempt: Promise<Value> = reload(direct).finally(() => {
      if (loading === attempt) loading = undefined;
    });
    return attempt;
  }

  return {
    get(transaction) {
      if (value !== undefined && performance.now() < freshUntil) return value;
      if (transaction) return reload(transaction);

      loading ??= reloadForAll();
      return loading;
    },
    forget() {
      freshUntil = 0;
      timesForgotten += 1;
      loading = undefined;
    },
  };
}
