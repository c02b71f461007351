import type { Call } from '../../../core/call/call.ts';
import { recheckCredential } from '../../../core/credentials/recheck-credential.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import type { AdminKey } from '../../../db/entities/admin-key.ts';
import { changeSetUp } from '../applications/change-set-up.ts';

/** Changes keys one at a time, so that their limit holds and their directory is not deleted. */
export function changeAdminKeys<Result>(
  call: Call,
  work: (tx: Call) => Promise<Result>,
): Promise<Result> {
  return changeSetUp(call, async (tx) => {
    await recheckCredential(tx);
    return work(tx);
  });
}

/** The event belongs to the key's directory, even when its maker belongs to another. */
export function recordKeyEvent(
  tx: Call,
  type: 'admin_key.created' | 'admin_key.revoked',
  { id: adminKeyId, directoryId }: AdminKey,
  data: Record<string, unknown> = {},
): Promise<void> {
  const source = { ...tx, application: { ...tx.application, directoryId } };
  return recordEvent(source, { type, data: { adminKeyId, ...data } });
}
