import type { Call } from '../../../core/call/call.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { type NewEvent, recordEvent, recordEvents } from '../../../core/events/record-event.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { OAuthClient, OAuthResource } from '../../../db/entities/oauth.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { changeSetUp } from './change-set-up.ts';
import { readApplicationRow } from './read-applications.ts';

async function recordWhatGoesWith(tx: Call, applicationId: string): Promise<void> {
  const where = { applicationId, deletedAt: null };
  const clients = await tx.db.em.find(OAuthClient, where, { fields: ['publicId'] });
  const resources = await tx.db.em.find(OAuthResource, where, { fields: ['url'] });

  await recordEvents(tx, [
    ...clients.map(
      ({ id, publicId }): NewEvent => ({
        type: 'oauth_client.deleted',
        data: { clientId: id, publicId },
      }),
    ),
    ...resources.map(
      ({ id, url }): NewEvent => ({
        type: 'oauth_resource.deleted',
        data: { resourceId: id, url },
      }),
    ),
  ]);
}

/** Also deletes its enrollments, invite codes, clients and resources. Accounts stay in the directory. */
export function deleteApplication(call: Call, id: string): Promise<void> {
  const ifRepeated = unlessDoneBefore(call, {
    type: 'application.deleted',
    directoryId: call.application.directoryId,
    data: { applicationId: id },
  });

  return changeSetUp(call, async (tx) => {
    const { id: applicationId, ...row } = await readApplicationRow(tx, id);

    if (row.isDefault) {
      throw conflict('DEFAULT_APPLICATION', 'The default application cannot be deleted.');
    }
    if (row.active) throw conflict('APPLICATION_ACTIVE', 'Deactivate the application first.');
    if (row.reviewSessionsAfter) {
      throw conflict(
        'SESSIONS_STILL_ENDING',
        'Its sessions are still being ended. Try again soon.',
      );
    }

    await recordWhatGoesWith(tx, applicationId);
    await tx.db.em.nativeDelete(ApplicationRow, applicationId);
    await recordEvent(tx, { type: 'application.deleted', data: { applicationId } });
  }).catch(ifRepeated);
}
