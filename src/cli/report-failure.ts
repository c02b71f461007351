import { OperatorError, PosternError } from '../platform/errors/errors.ts';
import { describeError } from '../platform/log.ts';
import { isOutage } from '../platform/postgres/outage.ts';

/** What the operator can fix is one line. Only a fault in Postern comes with a stack. */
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
