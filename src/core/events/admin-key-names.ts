import { AdminKey } from '../../db/entities/admin-key.ts';
import type { Runtime } from '../../db/runtime.ts';

/** The admin key that caused an event, if one did. */
export function adminKeyIdOf(actorType: string, actorId?: string | null): string | null {
  return actorType === 'ADMIN_KEY' && actorId ? actorId : null;
}

/** A key's name never changes, and its row is kept for as long as its events are. */
export async function findAdminKeyNames(
  { db }: Runtime,
  id: string[],
): Promise<Map<string, string>> {
  const keys = id.length > 0 ? await db.em.find(AdminKey, { id }, { fields: ['name'] }) : [];
  return new Map(keys.map((key) => [key.id, key.name]));
}
