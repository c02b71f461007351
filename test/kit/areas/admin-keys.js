import { createAdminKey } from '../../../src/features/admin/keys/create-admin-key.ts';
import { revokeAdminKey } from '../../../src/features/admin/keys/revoke-admin-key.ts';
import { mutation } from '../client.js';
import { asOperator } from './superadmin.js';

let made = 0;

/** A client that sends a new admin key, with its `id`, `name` and `secret`. It has every scope by default. */
export async function newAdminKey(postern, { applicationId, api = postern.api, ...input } = {}) {
  const call = await asOperator(postern, applicationId);
  const { secret, adminKey } = await createAdminKey(call, { name: `backend ${++made}`, ...input });
  return { ...api.as(secret), id: adminKey.id, name: adminKey.name, secret };
}

export const ADMIN_KEY = 'id directoryId name prefix scopes status expiresAt lastUsedAt revokedAt';
export const CREATE_ADMIN_KEY = mutation(
  'createAdminKey',
  'CreateAdminKeyInput',
  `secret adminKey { ${ADMIN_KEY} }`,
);
export const CURRENT_ADMIN_KEY = `{ currentAdminKey { ${ADMIN_KEY} } }`;

/** Does what `postern admin-keys revoke` does. */
export async function revokeKey(postern, { id }) {
  return revokeAdminKey(await asOperator(postern), id);
}
