import { OAuthConsent } from '../../db/entities/oauth.ts';
import type { Call } from '../call/call.ts';

/** What a consent is for. Each combination has at most one. */
export interface ConsentKey {
  userId: string;
  clientId: string;
  resourceId: string | null;
  organizationId: string | null;
}

export async function hasConsented(
  { db }: Call,
  key: ConsentKey,
  scopes: string[],
): Promise<boolean> {
  const consent = await db.em.findOne(OAuthConsent, key);
  return consent !== null && scopes.every((scope) => consent.scopes.includes(scope));
}
