import { sql } from 'kysely';
import { SsoDomain } from '../../db/entities/sso.ts';
import { signedInAs } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import { revokeSessions } from './revoke-sessions.ts';

/**
 * Returns the ids of a domain's SSO sessions, or of its other sessions. It first locks the domain
 * with a no-op update, which waits for sign-ins in progress and blocks new ones.
 */
async function findSessionIds(tx: Call, domain: SsoDomain, bySso: boolean): Promise<string[]> {
  if (!domain.verifiedAt) return [];
  await tx.db.em.nativeUpdate(SsoDomain, domain.id, { domain: domain.domain });

  const sessions = await tx.db.kysely
    .selectFrom('users as u')
    .innerJoin('sessions as s', 's.userId', 'u.id')
    .select('s.id')
    .where('u.directoryId', '=', domain.directoryId)
    .where(sql`split_part(u.email, '@', 2)`, '=', domain.domain)
    .where('u.superadmin', '=', false)
    .where('s.method', bySso ? '=' : '!=', 'SSO')
    .where('s.revokedAt', 'is', null)
    .where('s.expiresAt', '>', tx.clock.now())
    .execute();
  return sessions.map(({ id }) => id);
}

/** Revokes a domain's SSO sessions. Call it before a connection stops handling the domain. */
export async function endSsoSessions(tx: Call, domain: SsoDomain): Promise<void> {
  await revokeSessions(tx, { id: { $in: await findSessionIds(tx, domain, true) } }, 'sso_removed');
}

function withoutOwn({ actor }: Call, ids: string[]): string[] {
  const ownId = signedInAs(actor)?.session.id;
  return ids.filter((id) => id !== ownId);
}

/**
 * Revokes a domain's sessions that did not come through SSO. The caller's own session is kept, so
 * that they can undo a mistake.
 */
export async function endOtherSessions(tx: Call, domain: SsoDomain): Promise<void> {
  const ids = withoutOwn(tx, await findSessionIds(tx, domain, false));

  await revokeSessions(tx, { id: { $in: ids } }, 'sso_required');
}

/**
 * Revokes the sessions that came through an organization's SSO connections, even those that have
 * since switched to another organization. The caller's own session is kept.
 */
export async function endSsoSessionsOfOrganization(
  tx: Call,
  organizationId: string,
): Promise<void> {
  for (const domain of await tx.db.em.find(SsoDomain, { organizationId })) {
    const ids = withoutOwn(tx, await findSessionIds(tx, domain, true));
    await revokeSessions(tx, { id: { $in: ids } }, 'sso_removed');
  }
}
