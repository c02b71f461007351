import type { Session } from '../../db/entities/session.ts';
import { stableId } from '../../db/queries/stable-id.ts';
import { addSeconds } from '../../platform/clock.ts';
import { hashToken, randomToken } from '../../platform/crypto/tokens.ts';
import { prepared } from '../../platform/postgres/prepared-statements.ts';
import type { Call } from '../call/call.ts';
import { eventRows } from '../events/record-event.ts';
import type { GrantRequest } from '../oauth/grant.ts';
import { issueAccess } from './access-token.ts';
import { earlier, lifetimesOf } from './lifetimes.ts';
import { writeRefreshToken } from './refresh/refresh-token.ts';
import type { SignedIn } from './signed-in.ts';

export interface NewSession
  extends Pick<
    Session,
    'userId' | 'method' | 'amr' | 'mfa' | 'rememberMe' | 'organizationId' | 'deviceId'
  > {
  identitySpace?: string;
  keepable: boolean;
  /** A session that comes from a browser session is as old as that. Times are in milliseconds. */
  reused?: { browserSessionId: string; authTime: number; signedInAt: number };
  grant?: GrantRequest;
}

const INSERT = prepared(`
  with recorded as (insert into events select * from json_populate_recordset(null::events, $24))
  insert into sessions (id, user_id, application_id, organization_id, device_id, method, amr, mfa,
                        remember_me, family_hash, ip, user_agent, auth_time, created_at,
                        last_used_at, expires_at, absolute_expires_at, browser_session_id,
                        client_id, client_source, resource_id, access, keepable, identity_space)
  values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $14, $15, $16, $17, $18,
          $19, $20, $21, $22, $23)`);

/** Opens a session. Only `signIn` may call this, so that no session skips the sign-in steps. */
export async function openSession(tx: Call, session: NewSession): Promise<SignedIn> {
  const { userId, method, amr, mfa, organizationId, deviceId, reused, grant } = session;
  const now = tx.clock.now();
  const id = stableId(tx, 'session');
  const family = randomToken();

  const rememberMe = session.rememberMe || (grant?.detached ?? false);
  const { idle, max } = lifetimesOf(tx.application.policy, rememberMe);
  const absoluteExpiresAt = addSeconds(new Date(reused?.signedInAt ?? now), max);

  await tx.db.query(INSERT, [
    id,
    userId,
    tx.application.id,
    organizationId,
    deviceId,
    method,
    amr,
    mfa,
    rememberMe,
    hashToken(family),
    tx.remote.ip,
    tx.remote.userAgent,
    new Date(reused?.authTime ?? now),
    now,
    earlier(addSeconds(now, grant?.pendingSeconds ?? idle), absoluteExpiresAt),
    absoluteExpiresAt,
    grant?.detached ? null : reused?.browserSessionId,
    grant?.clientId,
    grant && tx.client?.source,
    grant?.resourceId,
    grant && JSON.stringify(grant.access),
    session.keepable,
    session.identitySpace,
    eventRows(tx, [
      {
        type: 'session.opened',
        userId,
        actorUserId: userId,
        organizationId,
        data: { sessionId: id, method, amr, clientId: grant?.clientId },
      },
    ]),
  ]);

  return {
    __typename: 'SignedIn',
    ...(await issueAccess(tx, id)),
    refreshToken: writeRefreshToken(tx.secrets, {
      sessionId: id,
      family,
      generation: 0,
      clientId: grant?.clientId,
    }),
  };
}
