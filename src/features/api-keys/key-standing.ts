import { keyAuthority } from '../../core/access/authority.ts';
import { findMembershipState } from '../../core/access/membership-state.ts';
import type { Call } from '../../core/call/call.ts';
import { USABLE_KEYS } from '../../core/credentials/authenticate-api-key.ts';
import type { ApiKey } from '../../db/entities/organization.ts';

/** Returns what each of these keys can do now. One that does not work is left out. */
export async function findEffectiveScopes(
  call: Call,
  ids: string[],
): Promise<Map<string, string[]>> {
  const keys = await call.db.query<ApiKey>(
    `${USABLE_KEYS} and o.suspended_at is null and k.id = any($1::uuid[])`,
    [ids, call.clock.now()],
  );

  // These lookups arrive together, so they share one statement.
  const entries = keys.map(async ({ id, organizationId, userId, scopes }) => {
    const creator = await findMembershipState(call, organizationId, userId);
    const held = creator ? keyAuthority(call.config, creator, scopes).permissions : [];
    return [id, held] as const;
  });
  return new Map(await Promise.all(entries));
}
