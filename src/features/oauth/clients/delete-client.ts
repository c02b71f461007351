import { startBulkChange } from '../../../core/bulk/start-bulk-change.ts';
import type { Call } from '../../../core/call/call.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { clientRemoval } from '../../../core/oauth/removal.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { changeSetUp } from '../../admin/applications/change-set-up.ts';
import { saveClient } from './change-client.ts';
import { firstSecretFor } from './client-secrets.ts';
import { readClient } from './read-clients.ts';

/** A client with many grants keeps its row, turned off and hidden, until batches have removed them. */
export function deleteClient(call: Call, id: string): Promise<void> {
  const ifRepeated = unlessDoneBefore(call, {
    type: 'oauth_client.deleted',
    directoryId: call.application.directoryId,
    data: isId(id) ? { clientId: id } : { publicId: id },
  });

  return changeSetUp(call, async (tx) => {
    const client = await readClient(tx, id);
    const { id: clientId, publicId } = client;

    await saveClient(tx, client, {
      ...firstSecretFor('NONE').columns,
      // If the `client_id` was the URL of a metadata document, this lets a new client take it.
      publicId: clientId,
      active: false,
      deletedAt: tx.clock.now(),
    });
    await recordEvent(tx, { type: 'oauth_client.deleted', data: { clientId, publicId } });
    await endSessions(tx, { clientId }, 'client_deleted');
    await startBulkChange(tx, clientRemoval, clientId, {});
  }).catch(ifRepeated);
}
