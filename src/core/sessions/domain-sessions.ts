import { SsoDomain } from '../../db/entities/sso.ts';
import { signedInAs } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import { endSessions } from './end-sessions.ts';
import type { SessionFilter } from './session-filter.ts';

type Traits = Pick<SessionFilter, 'method' | 'exceptMethod' | 'exceptId'>;

/**
 * Ends those sessions of a verified domain's users that have these traits. It first locks the domain
 * with a no-op update, which waits for sign-ins in progress and blocks new ones.
 */
async function endAtDomain(
  tx: Call,
  { id, directoryId, organizationId, domain, verifiedAt }: SsoDomain,
  traits: Traits,
  reason: string,
): Promise<void> {
  if (!verifiedAt) return;

  await tx.db.em.nativeUpdate(SsoDomain, id, { domain });
  await endSessions(tx, { directoryId, domain, ...traits }, reason, organizationId);
}

function ownSessionId({ actor }: Call): string | undefined {
  return signedInAs(actor)?.session.id;
}

/** Ends a domain's SSO sessions. Call it before a connection stops handling the domain. */
export function endSsoSessions(tx: Call, domain: SsoDomain): Promise<void> {
  return endAtDomain(tx, domain, { method: 'SSO' }, 'sso_removed');
}

/**
 * Ends a domain's sessions that did not come through SSO. The caller's own session is kept, so that
 * they can undo a mistake.
 */
export function endOtherSessions(tx: Call, domain: SsoDomain): Promise<void> {
  const traits = { exceptMethod: 'SSO', exceptId: ownSessionId(tx) };
  return endAtDomain(tx, domain, traits, 'sso_required');
}

/**
 * Ends the sessions that came through an organization's SSO connections, even those that have since
 * switched to another organization. The caller's own session is kept.
 */
export async function endSsoSessionsOfOrganization(
  tx: Call,
  organizationId: string,
): Promise<void> {
  for (const domain of await tx.db.em.find(SsoDomain, { organizationId })) {
    await endAtDomain(tx, domain, { method: 'SSO', exceptId: ownSessionId(tx) }, 'sso_removed');
  }
}
