import type { ApiKey } from '../../db/entities/organization.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import { unauthenticated } from '../../platform/errors/errors.ts';
import { type Authority, callerAuthority, checkNotSuspended } from '../access/authority.ts';
import { findMembershipState } from '../access/membership-state.ts';
import type { ApiKeyActor } from '../call/actor.ts';
import type { Call } from '../call/call.ts';
import { checkKeyRestrictions } from './api-key-restrictions.ts';
import { noteKeyUse } from './note-key-use.ts';

export const API_KEY_PREFIX = 'postern_key_';
/** The `amr` of an access token issued for an API key. Its `sub` and `sid` are the key's id. */
export const API_KEY_METHOD = 'api_key';

/**
 * A key works only while its creator is a superadmin or an active member of its organization, and
 * is not barred from its application. Callers must refuse one with its organization's `suspendedAt`.
 * Every request with a key runs this, so it is raw SQL on `direct`.
 */
export const USABLE_KEYS = `
  select k.id, k.organization_id as "organizationId", k.application_id as "applicationId",
         k.user_id as "userId", k.name, k.prefix, k.secret_hash as "secretHash", k.scopes,
         k.allowed_ips as "allowedIps", k.allowed_referrers as "allowedReferrers",
         k.created_at as "createdAt", k.expires_at as "expiresAt",
         k.last_used_at as "lastUsedAt", k.revoked_at as "revokedAt",
         o.suspended_at as "suspendedAt"
  from api_keys k
  join organizations o on o.id = k.organization_id and o.deleted_at is null
  join users u on u.id = k.user_id and u.status = 'ACTIVE'
  left join memberships m on m.user_id = u.id and m.organization_id = o.id
  left join enrollments e on e.user_id = u.id and e.application_id = k.application_id
  where k.revoked_at is null and (k.expires_at is null or k.expires_at > $2)
    and (m.status = 'ACTIVE' or u.superadmin) and coalesce(e.status, 'ACTIVE') = 'ACTIVE'`;

type UsableKey = ApiKey & { suspendedAt: Date | null };

async function admit(call: Call, column: string, value: string): Promise<ApiKeyActor> {
  const [found] = await call.direct.query<UsableKey>(`${USABLE_KEYS} and k.${column} = $1`, [
    value,
    call.clock.now(),
  ]);
  if (!found) {
    throw unauthenticated('The API key is unknown, expired or revoked, or its creator has left.');
  }

  const { suspendedAt, ...key } = found;
  if (key.applicationId !== call.application.id) {
    throw unauthenticated('The API key is for another application. Send X-Application-Id.');
  }

  checkKeyRestrictions(key, call.remote);
  checkNotSuspended({ suspendedAt });
  return { kind: 'apiKey', key: await noteKeyUse(call, 'api_keys', key) };
}

export function authenticateApiKey(call: Call, secret: string): Promise<ApiKeyActor> {
  return admit(call, 'secret_hash', hashToken(secret));
}

/**
 * Authenticates the API key with this id. Call it only after verifying an access token that was
 * issued for the key.
 */
export function authenticateExchangedKey(call: Call, id: string): Promise<ApiKeyActor> {
  return admit(call, 'id', id);
}

/** Its permissions are those of the key's scopes that its creator still has. */
export async function currentAuthority(call: Call, actor: ApiKeyActor): Promise<Authority> {
  const membership = await findMembershipState(call, actor.key.organizationId, actor.key.userId);
  return callerAuthority({ ...call, actor }, membership);
}
