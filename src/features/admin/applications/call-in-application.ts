import { findApplication, lockApplication } from '../../../core/applications/application.ts';
import { adminKeyOf } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { notFound } from '../../../platform/errors/errors.ts';

/**
 * Whether a call comes from the default directory, whose superadmins run the whole server. An admin
 * key never counts, since it is for one directory even if that is the default one.
 */
export async function isInDefaultDirectory(call: Call): Promise<boolean> {
  if (adminKeyOf(call.actor)) return false;

  const byDefault = call.db.inTransaction
    ? await call.db.em.findOne(ApplicationRow, { isDefault: true })
    : await findApplication(call);
  return byDefault?.directoryId === call.application.directoryId;
}

/**
 * Returns the call with its application replaced by the one with this id, if an id is given. Only
 * admins of the default directory may reach another directory's applications, and others get
 * NOT_FOUND. Inside a transaction, the application is read from the database and locked against
 * changes.
 */
export async function callInApplication(call: Call, id?: string | null): Promise<Call> {
  const wanted = id ?? call.application.id;
  const application = call.db.inTransaction
    ? await lockApplication(call, wanted)
    : await findApplication(call, wanted);

  const inReach =
    application?.directoryId === call.application.directoryId || (await isInDefaultDirectory(call));
  if (!application || !inReach) throw notFound('application');
  return { ...call, application };
}
