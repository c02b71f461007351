import { z } from 'zod';
import type { OpenBrowserSession } from '../../../core/browser-sessions/find-browser-session.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import type { GrantRequest } from '../../../core/oauth/grant.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import type { SignedIn } from '../../../core/sessions/signed-in.ts';
import { proof } from '../../../core/sign-in/proof.ts';
import { reuseProof } from '../../../core/sign-in/reuse-proof.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { NextStep } from '../../../core/sign-in/step.ts';
import type { GrantedAccess } from '../../../db/entities/session.ts';
import { withinCurrentAccess } from './current-access.ts';

/** A call on behalf of an OAuth client, under the policy of its target's application. */
export type ClientCall = Call & { client: Client };

/** A grant that a person has given, and that its client has yet to take up. Store it encrypted. */
export const pendingGrant = z.object({ sessionId: z.string(), proof });

export type PendingGrant = z.output<typeof pendingGrant>;

/** Whether a grant from the authorization endpoint is access that lasts, and no mere sign-in. */
export function outlastsBrowser({ thirdParty }: Client, { scopes }: GrantedAccess): boolean {
  return thirdParty && (!scopes.includes('openid') || scopes.includes('offline_access'));
}

/**
 * Passes a browser session through `signIn` for a client. Call it in the browser's own request,
 * which is where risk and trusted browsers are judged. `organizationId` is null for none, and
 * undefined for the user's home organization. It throws as `signIn` does.
 */
export async function openGrant(
  call: ClientCall,
  browser: OpenBrowserSession,
  request: Omit<GrantRequest, 'clientId'>,
  organizationId?: string | null,
): Promise<({ __typename: 'PendingGrant' } & PendingGrant) | NextStep> {
  const grant = { ...request, clientId: call.client.id };
  const shown = { ...reuseProof(browser), grant, organizationId };

  const result = await signIn(call, shown);
  if (result.__typename !== 'SignedIn') return result;

  const { session } = result.actor;
  return {
    __typename: 'PendingGrant',
    sessionId: session.id,
    proof: { ...shown, organizationId: session.organizationId, handedOver: result.refreshToken },
  };
}

/** Gives a pending grant to its client, once. The account and the policy are checked again. */
export async function takeUpGrant(call: ClientCall, pending: PendingGrant): Promise<SignedIn> {
  const result = await signIn(call, pending.proof);
  if (result.__typename !== 'SignedIn') {
    throw new OAuthError('invalid_grant', 'The user must sign in again.');
  }

  const access = await withinCurrentAccess(call, result, pending.proof.grant?.resourceId);
  const data = { sessionId: pending.sessionId, clientId: call.client.id };
  const { user, session } = result.actor;
  await recordEvent(call, {
    type: 'oauth_client.grant_taken_up',
    userId: user.id,
    organizationId: session.organizationId,
    data,
  });
  return { ...result, ...access };
}
