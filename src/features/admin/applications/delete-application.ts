import type { Call } from '../../../core/call/call.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { changeSetUp } from './change-set-up.ts';
import { readApplicationRow } from './read-applications.ts';

/** Also deletes the application's enrollments and invite codes. Accounts stay in the directory. */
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

    await tx.db.em.nativeDelete(ApplicationRow, applicationId);
    await recordEvent(tx, { type: 'application.deleted', data: { applicationId } });
  }).catch(ifRepeated);
}
