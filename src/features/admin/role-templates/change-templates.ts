import type { Call } from '../../../core/call/call.ts';
import { recheckCredential } from '../../../core/credentials/recheck-credential.ts';
import { transaction } from '../../../db/database.ts';
import { lockName } from '../../../db/queries/lock-name.ts';

/** Runs the changes to a directory's role templates one at a time. It locks no organization. */
export function changeTemplates<Result>(
  call: Call,
  work: (tx: Call) => Promise<Result>,
): Promise<Result> {
  return transaction(call, async (tx) => {
    await lockName(tx, `postern:role-templates:${tx.application.directoryId}`);
    await recheckCredential(tx);
    return work(tx);
  });
}
