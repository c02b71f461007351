import type { Sql } from './sql.ts';

export interface Polled<Value> {
  /**
   * A caller inside a transaction passes it, and then waits for no other connection. The
   * transaction must not have changed the value, since what it reads is kept for all.
   */
  get(transaction?: Sql): Value | Promise<Value>;
  /** Makes the next `get` load again. */
  forget(): void;
}

/** How long a replica may go on using settings that another one has changed. */
const POLL_MILLISECONDS = 500;

/** Keeps a stored value for a moment. Callers who find it stale share one load. */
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

    // A load that began before `forget`, or before the one that is kept, may have missed a change.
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
