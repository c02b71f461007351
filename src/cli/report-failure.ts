import { OperatorError, PosternError } from '../platform/errors/errors.ts';
import { describeError } from '../platform/log.ts';
import { isOutage } from '../platform/postgres/outage.ts';

/**
 * Prints an error and sets the exit code. A problem that the operator can fix is printed as one
 * line. Only an unexpected error is printed with a stack trace.
 */
export function reportFailure(error: unknown): void {
  process.exitCode = 1;

  if (error instanceof OperatorError || error instanceof PosternError) {
    console.error(`postern: ${error.message}`);
  } else if (isOutage(error)) {
    console.error('postern: The connection to the database was lost.');
  } else {
    console.error('postern: Something went wrong.', describeError(error));
  }
}
