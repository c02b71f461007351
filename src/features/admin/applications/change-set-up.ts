import { forgetApplications } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import { transaction } from '../../../db/database.ts';
import { lockName } from '../../../db/queries/lock-name.ts';
import { lineOfText } from '../../../platform/formats/input.ts';
import { lockNameIn } from '../../../platform/postgres/sql.ts';

export const name = lineOfText(100);

/**
 * Runs a change to directories or applications under one global lock. Such changes are rare, and
 * running them one at a time keeps rules that span several rows true without further locks.
 */
export function changeSetUp<Result>(
  call: Call,
  change: (tx: Call) => Promise<Result>,
): Promise<Result> {
  return transaction(call, async (tx) => {
    await lockName(tx, lockNameIn(tx.lockScope, 'postern:applications'));
    tx.db.afterCommit(() => forgetApplications(call));
    return change(tx);
  });
}
