import { continueBulkChanges } from '../../../core/bulk/continue-bulk-change.ts';
import type { Call } from '../../../core/call/call.ts';
import { clientRemoval, resourceRemoval } from '../../../core/oauth/removal.ts';
import { sessionEnding } from '../../../core/sessions/end/end-sessions.ts';

/** Finishes a large change to a client or a resource, since no server may be running that would. */
export async function finishBatches(call: Call, subjectId: string): Promise<void> {
  await continueBulkChanges(call, sessionEnding, subjectId);
  await continueBulkChanges(call, clientRemoval, subjectId);
  await continueBulkChanges(call, resourceRemoval, subjectId);
}
