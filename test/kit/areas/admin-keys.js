import { createAdminKey } from '../../../src/features/admin/keys/create-admin-key.ts';
import { asOperator } from './superadmin.js';

let made = 0;

/** A client that sends a new admin key, with its `id`, `name` and `secret`. It has every scope by default. */
export async function newAdminKey(postern, { applicationId, api = postern.api, ...input } = {}) {
  const call = await asOperator(postern, applicationId);
  const { secret, adminKey } = await createAdminKey(call, { name: `backend ${++made}`, ...input });
  return { ...api.as(secret), id: adminKey.id, name: adminKey.name, secret };
}
