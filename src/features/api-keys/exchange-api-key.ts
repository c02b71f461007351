import type { Call } from '../../core/call/call.ts';
import {
  API_KEY_METHOD,
  authenticateApiKey,
  currentAuthority,
} from '../../core/credentials/authenticate-api-key.ts';
import { featuresClaim } from '../../core/plans/plan.ts';
import { type AccessToken, signAccessToken } from '../../core/sessions/access-token.ts';
import { readRevision } from '../../core/sessions/revision.ts';
import { unixSeconds } from '../../platform/clock.ts';

/**
 * Exchanges an API key for an access token. Only the key's secret is accepted, so that a stolen
 * access token cannot be used to get another.
 */
export async function exchangeApiKey(
  call: Call,
  secret: string,
): Promise<AccessToken & { keyId: string; scopes: string[] }> {
  const rev = await readRevision(call.direct);
  const actor = await authenticateApiKey(call, secret.trim());
  const { id, organizationId, expiresAt } = actor.key;
  await call.rateLimits.spend('apiKey', id);

  const { organization, permissions: scopes } = await currentAuthority(call, actor);
  const claims = {
    sub: id,
    sid: id,
    org: organizationId,
    orgs: [organizationId],
    roles: [],
    features: featuresClaim(organization.plan?.features),
    scope: scopes.join(' '),
    email_verified: false,
    mfa: false,
    amr: [API_KEY_METHOD],
    auth_time: unixSeconds(call.clock.now()),
    rev,
  };
  return { ...(await signAccessToken(call, claims, expiresAt ?? null)), keyId: id, scopes };
}
