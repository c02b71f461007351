const NETWORK_CODES = /^(ECONN\w+|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)$/;

/**
 * The SQLSTATE codes for connection failures, exhausted resources, shutdown or cancellation, a
 * read-only server after failover, serialization failures, deadlocks and lock timeouts.
 */
const POSTGRES_CODES = /^(08\w{3}|53\w{3}|57\w{3}|25006|40001|40P01|55P03)$/;

/** The driver reports these with no code. */
const DRIVER_MESSAGES =
  /connection terminated|timeout exceeded when trying to connect|timeout expired|not queryable/i;

/** Returns whether an error is a transient network or database failure, so a retry may work. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;

  const code = 'code' in error ? String(error.code) : '';
  return (
    NETWORK_CODES.test(code) ||
    ('syscall' in error && error.syscall === 'connect') ||
    POSTGRES_CODES.test(code) ||
    DRIVER_MESSAGES.test(error.message) ||
    isOutage(error.cause)
  );
}
