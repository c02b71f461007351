import type { Call } from '../../../core/call/call.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { refuse, refuseStranger } from '../client-auth/refuse-request.ts';
import { findLiveGrant } from '../grants/live-grant.ts';
import { identityClaims } from './identity-claims.ts';

/** The claims about the user of an access token that has the scope `openid`, whatever its audience. */
export async function readUserinfo(
  anonymous: Call,
  accessToken: string,
): Promise<Record<string, unknown>> {
  const grant = await findLiveGrant(anonymous, accessToken);
  if (!grant) {
    const description =
      "The token has expired, was revoked, or is not a user's OAuth access token.";
    return refuseStranger(anonymous, 'userinfo', new OAuthError('invalid_token', description));
  }

  const { call, holder, access } = grant;
  try {
    await call.rateLimits.spend('userinfo', holder.session.id);
    if (!access.scopes.includes('openid')) {
      throw new OAuthError('insufficient_scope', 'The token lacks the scope openid.');
    }
    return await identityClaims(call, holder, access.scopes);
  } catch (error) {
    return refuse(call, 'userinfo', error);
  }
}
