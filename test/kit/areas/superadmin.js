import { findApplication } from '../../../src/core/applications/application.ts';
import { operatorCall } from '../../../src/core/call/call.ts';
import { createSuperadmin } from '../../../src/features/admin/superadmins.ts';
import { newEmail, PASSWORD, signIn } from '../people.js';

/** The call that a command makes, by default under the default application. */
export async function asOperator({ runtime }, applicationId) {
  return operatorCall(runtime, await findApplication(runtime, applicationId));
}

/** Does what `postern admin create` does, and signs the superadmin in. */
export async function newSuperadmin(postern, { email = newEmail(), applicationId } = {}) {
  await createSuperadmin(await asOperator(postern, applicationId), { email, password: PASSWORD });

  const headers = applicationId ? { 'x-application-id': applicationId } : {};
  return signIn(postern.api.with(headers), email);
}
