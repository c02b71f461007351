import { findApplication } from '../../../src/core/applications/application.ts';
import { createApplication } from '../../../src/features/admin/applications/create-application.ts';
import { createDirectory } from '../../../src/features/admin/applications/directories.ts';
import { asOperator } from './superadmin.js';

export async function defaultDirectoryId(postern) {
  return (await findApplication(postern.runtime)).directoryId;
}

export async function newDirectory(postern, name = 'Another directory') {
  return createDirectory(await asOperator(postern), { name });
}

/**
 * An application with an `api` client that names it, as in `newPerson(postern, { api })`.
 * Given no `directoryId`, it has a new directory to itself.
 */
export async function newApplication(postern, { name = 'Orchard', directoryId, policy } = {}) {
  const input = { name, directoryId, policy };
  const application = await createApplication(await asOperator(postern), input);

  return { ...application, api: postern.api.with({ 'x-application-id': application.id }) };
}

/** An application that shares the accounts of the default one. */
export async function newSiblingApplication(postern, details = {}) {
  return newApplication(postern, { ...details, directoryId: await defaultDirectoryId(postern) });
}
