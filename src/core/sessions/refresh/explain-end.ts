import { addSeconds, HOUR } from '../../../platform/clock.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import type { SessionEnd } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';
import { END_SESSIONS, MAY_CONCERN_SESSION, matchesFilter } from '../session-filter.ts';
import type { RefreshToken } from './refresh-token.ts';

/** The causes that come from the session's active organization, which is then named. */
const BY_ORGANIZATION = [
  'member_suspended',
  'member_removed',
  'organization_deleted',
  'organization_suspended',
  'app_forbidden',
  'app_not_approved',
];

// Raw SQL, because it shares its condition with the reads of live sessions.
const CAUSE_OF_PENDING_END = `
  select b.details->>'reason' as cause
  from sessions s join users u on u.id = s.user_id, bulk_changes b
  where s.id = $1 and b.kind = '${END_SESSIONS}'
    and ${MAY_CONCERN_SESSION}
    and ${matchesFilter('b.details', 'b.started_at')}
  order by b.id limit 1`;

interface EndedSession {
  id: string;
  userId: string;
  expiresAt: Date;
  revokedAt: Date | null;
}

/** Reads the event that was recorded with the revocation. The audit log may have dropped it since. */
async function recordedCause(call: Call, session: EndedSession, revokedAt: Date) {
  const event = await call.db.kysely
    .selectFrom('events')
    .select('data')
    .where('userId', '=', session.userId)
    .where('createdAt', '>=', revokedAt)
    .where('createdAt', '<', addSeconds(revokedAt, HOUR))
    .where('type', '=', 'session.revoked')
    .where('data', '@>', { sessionId: session.id })
    .executeTakeFirst();
  return typeof event?.data.reason === 'string' ? event.data.reason : undefined;
}

async function findCause(call: Call, session: EndedSession): Promise<string | undefined> {
  if (session.revokedAt) return recordedCause(call, session, session.revokedAt);
  if (session.expiresAt <= call.clock.now()) return 'expired';

  const [pending] = await call.db.query<{ cause: string }>(CAUSE_OF_PENDING_END, [session.id]);
  return pending?.cause;
}

/** Tells the holder of a genuine refresh token why its session is over, if that is still known. */
export async function explainEnd(call: Call, token: RefreshToken): Promise<SessionEnd | undefined> {
  const session = await call.db.kysely
    .selectFrom('sessions as session')
    .leftJoin('organizations', 'organizations.id', 'session.organizationId')
    .select(['session.id', 'session.userId', 'session.expiresAt', 'session.revokedAt'])
    .select('organizations.name as organizationName')
    .where('session.id', '=', token.sessionId)
    .where('session.familyHash', '=', hashToken(token.family))
    .where('session.applicationId', '=', call.application.id)
    .executeTakeFirst();

  const cause = session && (await findCause(call, session));
  if (!cause) return undefined;

  const organizationName = BY_ORGANIZATION.includes(cause) ? session.organizationName : null;
  return { cause, organizationName };
}
