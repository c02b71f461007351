// A client that registered itself can list any host, and its metadata document can change. A person
// judges it by the host on the consent screen, so their consent counts only for that host.
import type { Call } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { OAuthConsent } from '../../../db/entities/oauth.ts';
import type { Flow } from './flow.ts';
import { destinationOf, isLoopbackUri } from './redirect-uri.ts';
import type { ReturnAddress } from './request.ts';

export function hostToRemember({ client, request: { ending } }: Flow): string | undefined {
  const isUnchecked = client.source !== 'OPERATOR' && ending.kind === 'redirect';
  return isUnchecked ? destinationOf(ending.redirectUri).host : undefined;
}

/** The scopes of a consent that count for this request, or undefined if it does not count at all. */
export function scopesAllowedBefore(
  flow: Flow,
  consent: OAuthConsent | null,
): string[] | undefined {
  const host = hostToRemember(flow);
  const allowed = host ? consent?.scopesByHost?.find((one) => one.host === host) : consent;
  return allowed?.scopes;
}

/**
 * Whether an error may send the browser to the client without a click. Anyone can register a client,
 * and could otherwise make a link to Postern lead to their own site (RFC 9700, section 4.11.2).
 */
export async function mayReturnUnasked(
  { db }: Call,
  client: Client,
  { redirectUri }: ReturnAddress,
  userId?: string,
): Promise<boolean> {
  if (client.source === 'OPERATOR' || isLoopbackUri(redirectUri)) return true;
  if (!userId) return false;

  const { host } = destinationOf(redirectUri);
  const consents = await db.em.find(OAuthConsent, { userId, clientId: client.id });
  return consents.some(({ scopesByHost }) => scopesByHost?.some((one) => one.host === host));
}
