import { startBulkChange } from '../../../core/bulk/start-bulk-change.ts';
import type { Call } from '../../../core/call/call.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { resourceRemoval } from '../../../core/oauth/removal.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { OAuthResource } from '../../../db/entities/oauth.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { changeSetUp } from '../../admin/applications/change-set-up.ts';
import { readResource } from './read-resources.ts';

/**
 * A client whose default it was keeps the URL, and is refused with invalid_target. It would otherwise
 * get tokens for the application's own audience.
 */
export function deleteResource(call: Call, id: string): Promise<void> {
  const ifRepeated = unlessDoneBefore(call, {
    type: 'oauth_resource.deleted',
    directoryId: call.application.directoryId,
    data: isId(id) ? { resourceId: id } : { url: id },
  });

  return changeSetUp(call, async (tx) => {
    const { id: resourceId, applicationId, url } = await readResource(tx, id);

    // With many grants the row stays until batches have removed them. No client can name it meanwhile.
    await tx.db.em.nativeUpdate(OAuthResource, resourceId, {
      url: resourceId,
      allowMetadataDocuments: false,
      allowRegistration: false,
      deletedAt: tx.clock.now(),
    });
    await recordEvent(tx, { type: 'oauth_resource.deleted', data: { resourceId, url } });
    await endSessions(tx, { resourceId, applicationId }, 'resource_deleted');
    await startBulkChange(tx, resourceRemoval, resourceId, {});
  }).catch(ifRepeated);
}
