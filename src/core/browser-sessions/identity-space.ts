import { OAuthProvider } from '../../db/entities/oauth-provider.ts';
import type { Call } from '../call/call.ts';

/**
 * Providers with the same identity space sign in the same people, under the same ids. The kind
 * decides which claim is the id, and Apple has other ids for each team.
 */
export function identitySpaceOf({ kind, issuer, teamId }: OAuthProvider): string {
  return [kind, issuer.replace(/\/$/, ''), teamId].filter(Boolean).join(' ');
}

/** Whether the call's application has an enabled provider with this identity space. */
export async function hasProviderFor(call: Call, identitySpace?: string | null): Promise<boolean> {
  const where = { applicationId: call.application.id, enabled: true };
  const providers = await call.db.em.find(OAuthProvider, where);
  return providers.some((provider) => identitySpaceOf(provider) === identitySpace);
}
