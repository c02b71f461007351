import type { Application } from '../../../core/applications/application.ts';
import { readStoredPolicy } from '../../../core/applications/policy.ts';
import type { Call } from '../../../core/call/call.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { findPage, type Page, type PageRequest } from '../../../db/queries/page.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { notFound } from '../../../platform/errors/errors.ts';

/**
 * Returns the application without what the server's settings add to the default application, so
 * that an edit never writes those additions to the database.
 */
export function asStored(row: ApplicationRow): Application {
  const { id, directoryId, name, isDefault, active, textVersions, version, createdAt } = row;
  const policy = readStoredPolicy(row);
  return { id, directoryId, name, isDefault, active, policy, textVersions, version, createdAt };
}

export async function readApplicationRow(call: Call, id: string): Promise<ApplicationRow> {
  const row = isId(id) && (await call.db.em.findOne(ApplicationRow, id));
  if (!row) throw notFound('application');
  return row;
}

export async function readApplication(call: Call, id: string): Promise<Application> {
  return asStored(await readApplicationRow(call, id));
}

export function listApplications(
  call: Call,
  { directoryId, ...request }: PageRequest & { directoryId?: string | null },
): Promise<Page<Application>> {
  return findPage(request, async (after, options) => {
    const where = directoryId ? { directoryId, ...after } : after;
    return (await call.db.em.find(ApplicationRow, where, options)).map(asStored);
  });
}
