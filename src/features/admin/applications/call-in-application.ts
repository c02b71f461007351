import { findApplication, holdApplication } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { notFound } from '../../../platform/errors/errors.ts';

/** Whether a call comes from the default directory, whose superadmins run the whole server. */
export async function isInDefaultDirectory(call: Call): Promise<boolean> {
  const byDefault = call.db.inTransaction
    ? await call.db.em.findOne(ApplicationRow, { isDefault: true })
    : await findApplication(call);
  return byDefault?.directoryId === call.application.directoryId;
}

/**
 * The same admin, acting in another application or, given no id, in their own. To an admin of any
 * directory but the default one, the applications of other directories do not exist. Inside a
 * transaction the application is read afresh and held.
 */
export async function callInApplication(call: Call, id?: string | null): Promise<Call> {
  const wanted = id ?? call.application.id;
  const application = call.db.inTransaction
    ? await holdApplication(call, wanted)
    : await findApplication(call, wanted);

  const inReach =
    application?.directoryId === call.application.directoryId || (await isInDefaultDirectory(call));
  if (!application || !inReach) throw notFound('application');
  return { ...call, application };
}
