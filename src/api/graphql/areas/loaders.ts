import DataLoader from 'dataloader';
import { adminKeyIdOf } from '../../../core/events/admin-key-names.ts';
import { AdminKey } from '../../../db/entities/admin-key.ts';
import { User } from '../../../db/entities/user.ts';
import type { Context } from '../context.ts';

/**
 * Makes a function that batches the lookups of one request into one statement. Nothing is cached,
 * so a field that follows a mutation reads what the mutation wrote.
 */
export function batched<Value>(
  load: (context: Context, keys: string[]) => Promise<ReadonlyMap<string, Value>>,
): (context: Context, key: string) => Promise<Value | undefined> {
  const loaders = new WeakMap<Context, DataLoader<string, Value | undefined>>();

  async function loadInOrder(
    context: Context,
    keys: readonly string[],
  ): Promise<(Value | undefined)[]> {
    const values = await load(context, [...new Set(keys)]);
    return keys.map((key) => values.get(key));
  }

  return (context, key) => {
    const loader =
      loaders.get(context) ??
      new DataLoader((keys) => loadInOrder(context, keys), { cache: false });
    loaders.set(context, loader);
    context.meter.batchedLoads += 1;
    return loader.load(key);
  };
}

/** Loads a user of the request's directory. It does not check access: the field's rule must. */
export const loadUser = batched(async ({ db, application }, ids) => {
  const users = await db.em.find(User, { id: ids, directoryId: application.directoryId });
  return new Map(users.map((user) => [user.id, user]));
});

export const loadAdminKey = batched(async ({ db }, id) => {
  const keys = await db.em.find(AdminKey, { id });
  return new Map(keys.map((key) => [key.id, key]));
});

/** The name of the admin key that caused an event, or null at once if none did. */
export function loadAdminKeyName(
  context: Context,
  actorType: string,
  actorId?: string | null,
): Promise<string | null> | null {
  const id = adminKeyIdOf(actorType, actorId);
  return id === null ? null : loadAdminKey(context, id).then((key) => key?.name ?? null);
}
