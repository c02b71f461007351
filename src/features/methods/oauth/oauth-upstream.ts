import { requireMethod } from '../../../core/applications/application.ts';
import { identitySpaceOf } from '../../../core/browser-sessions/identity-space.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordingRateLimits } from '../../../core/sign-in/refusals.ts';
import { OAuthProvider } from '../../../db/entities/oauth-provider.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { connectProvider } from '../providers/connect-provider.ts';
import type { AuthenticationMemory } from '../providers/provider.ts';
import { issueFlowTicket, type Redirect, readFlowRequest } from '../redirect-flow/start-flow.ts';
import type { Upstream } from '../redirect-flow/upstream.ts';
import { admitVisitor } from './admit-visitor.ts';

export const PROVIDER_SECRET = 'oauth-provider-secret';
export const PROVIDER_SLUG = /^[a-z][a-z0-9-]{0,39}$/;

export function providerPath(slug: string): string {
  return `/oauth/${slug}`;
}

export function decryptSecret(call: Call, { encryptedSecret }: OAuthProvider): string | null {
  return encryptedSecret ? call.secrets.decrypt(PROVIDER_SECRET, encryptedSecret) : null;
}

/** The enabled provider with this slug in the call's application. */
export async function oauthUpstream(call: Call, slug: string): Promise<Upstream> {
  requireMethod(call.application, 'OAUTH');

  const where = { applicationId: call.application.id, slug, enabled: true };
  const row = PROVIDER_SLUG.test(slug) && (await call.db.em.findOne(OAuthProvider, where));
  if (!row) throw notFound('provider');

  const memory: AuthenticationMemory = {
    remembered: row.clientAuthentication,
    remember: (clientAuthentication) =>
      call.db.em.nativeUpdate(OAuthProvider, row.id, { clientAuthentication }),
  };

  return {
    id: row.id,
    name: row.name,
    slug,
    path: providerPath(slug),
    provider: connectProvider(call.outbound, { ...row, secret: decryptSecret(call, row), memory }),
    async admit(call, visitor) {
      const outcome = await admitVisitor(call, visitor, row.name);
      return 'userId' in outcome ? { ...outcome, identitySpace: identitySpaceOf(row) } : outcome;
    },
  };
}

export async function startOAuthSignIn(call: Call, input: { provider: string }): Promise<Redirect> {
  const upstream = await oauthUpstream(call, input.provider);
  const request = readFlowRequest(call, upstream, input);

  return recordingRateLimits(call, { method: 'OAUTH' }, () =>
    issueFlowTicket(call, upstream, request),
  );
}
