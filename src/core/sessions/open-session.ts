import type { Session } from '../../db/entities/session.ts';
import { addSeconds } from '../../platform/clock.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../platform/crypto/tokens.ts';
import { prepared } from '../../platform/postgres/prepared-statements.ts';
import type { Call } from '../call/call.ts';
import { eventRows } from '../events/record-event.ts';
import { issueAccess } from './access-token.ts';
import { writeRefreshToken } from './refresh/refresh-token.ts';
import type { SignedIn } from './signed-in.ts';

export type NewSession = Pick<
  Session,
  'userId' | 'method' | 'amr' | 'mfa' | 'rememberMe' | 'organizationId' | 'deviceId'
>;

const INSERT = prepared(`
  with recorded as (insert into events select * from json_populate_recordset(null::events, $16))
  insert into sessions (id, user_id, application_id, organization_id, device_id, method, amr, mfa,
                        remember_me, family_hash, ip, user_agent, auth_time, created_at,
                        last_used_at, expires_at, absolute_expires_at)
  values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $13, $13, $14, $15)`);

/** Opens a session. Only `signIn` may call this, so that no session skips the sign-in steps. */
export async function openSession(tx: Call, session: NewSession): Promise<SignedIn> {
  const { policy } = tx.application;
  const { userId, method, amr, mfa, rememberMe, organizationId, deviceId } = session;
  const now = tx.clock.now();
  const id = newId();
  const family = randomToken();

  const idleTtl = rememberMe ? policy.rememberedSessionIdleTtl : policy.sessionIdleTtl;
  const maxTtl = rememberMe ? policy.rememberedSessionMaxTtl : policy.sessionMaxTtl;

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
    now,
    addSeconds(now, Math.min(idleTtl, maxTtl)),
    addSeconds(now, maxTtl),
    eventRows(tx, [
      {
        type: 'session.opened',
        userId,
        actorUserId: userId,
        organizationId,
        data: { sessionId: id, method, amr },
      },
    ]),
  ]);

  return {
    __typename: 'SignedIn',
    ...(await issueAccess(tx, id)),
    refreshToken: writeRefreshToken(tx.secrets, { sessionId: id, family, generation: 0 }),
  };
}
