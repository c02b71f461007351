import type { Call } from '../../../core/call/call.ts';
import { liveAt } from '../../../core/credentials/authenticate-admin-key.ts';
import { AdminKey } from '../../../db/entities/admin-key.ts';
import { findPage, type Page, type PageRequest } from '../../../db/queries/page.ts';
import { readDirectory } from '../applications/directories.ts';

export async function listAdminKeys(
  call: Call,
  request: PageRequest & { directoryId?: string | null },
): Promise<Page<AdminKey>> {
  const { id } = await readDirectory(call, request.directoryId ?? call.application.directoryId);

  return findPage(request, (after, options) =>
    call.db.em.find(AdminKey, { directoryId: id, ...after }, options),
  );
}

/** Names need not differ, since a key and the one that replaces it are both active for a while. */
export function findActiveKeysNamed(
  call: Call,
  directoryId: string,
  name: string,
): Promise<AdminKey[]> {
  return call.db.em.find(AdminKey, { directoryId, name, ...liveAt(call.clock.now()) });
}
