import { SsoDomain } from '../../../db/entities/sso.ts';
import type { User } from '../../../db/entities/user.ts';
import { BEGINNING } from '../../bulk/bulk-kind.ts';
import { signedInAs } from '../../call/actor-traits.ts';
import type { Call } from '../../call/call.ts';
import { END_SESSIONS, type SessionFilter } from '../session-filter.ts';
import { endSessions } from './end-sessions.ts';

type Traits = Pick<SessionFilter, 'method' | 'exceptMethod' | 'exceptId'>;

/**
 * Ends those sessions of a verified domain's users that have these traits. It first locks the domain
 * with an update, which waits for sign-ins in progress and blocks new ones. The time that it notes
 * shuts out the browser sessions that came through SSO, of which there may be any number too.
 */
async function endAtDomain(
  tx: Call,
  { id, directoryId, organizationId, domain, verifiedAt }: SsoDomain,
  traits: Traits,
  reason: string,
): Promise<void> {
  if (!verifiedAt) return;

  const ended = traits.method === 'SSO' && { ssoEndedAt: tx.clock.now() };
  await tx.db.em.nativeUpdate(SsoDomain, id, { domain, ...ended });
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

// Raw SQL, because the builder has no operators for changing `jsonb`.
const COPY_FOR_USER = `
  insert into bulk_changes (id, kind, subject_id, details, resume_after, started_at, directory_id,
                            application_id, actor_type, actor_id, ip, user_agent)
  select gen_random_uuid(), kind, $1::uuid,
         details - 'domain' || jsonb_build_object('userId', $1::uuid), $4, started_at, directory_id,
         application_id, actor_type, actor_id, ip, user_agent
  from bulk_changes
  where kind = '${END_SESSIONS}' and directory_id = $2
    and details->>'domain' = split_part($3, '@', 2)`;

/**
 * An unfinished change to a domain would lose sight of a user who gets another address or becomes a
 * superadmin, and their ended sessions would work again. This gives the user a copy of each such
 * change. Call it in the same transaction, with the user as they were.
 */
export async function keepDomainSessionsEnded(tx: Call, user: User): Promise<void> {
  if (user.superadmin) return;
  await tx.db.query(COPY_FOR_USER, [user.id, user.directoryId, user.email, BEGINNING]);
}
