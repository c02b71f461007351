import { sharedStatement } from '../../db/queries/shared-statement.ts';
import { notFound } from '../../platform/errors/errors.ts';
import { prepared } from '../../platform/postgres/prepared-statements.ts';
import type { Sql } from '../../platform/postgres/sql.ts';
import type { LiveSession, Profile, UserActor } from '../call/actor.ts';
import type { Call } from '../call/call.ts';
import { hasCustomClaims } from '../claims/custom-claims.ts';
import { CLAIM_FACTS, type ClaimFacts } from '../claims/subject.ts';
import { type MembershipRow, SESSION_MEMBERSHIP } from './organization-claims.ts';
import { LATEST_REVISION } from './revision.ts';
import { IS_BEING_ENDED } from './session-filter.ts';

export interface TokenHolder extends UserActor {
  /** The latest revocation that had been committed when the session was read. */
  revision: number;
  membership: MembershipRow;
  /** Read only if the application has a claim template or a token hook. */
  facts?: ClaimFacts;
}

type Standing = Omit<TokenHolder, keyof UserActor>;

/**
 * A row is one JSON value with times as numbers. The driver parses that in a fraction of the time
 * that it takes for as many separate columns.
 */
type Row = { actor: [session: Stored<LiveSession>, user: Stored<Profile>] };
type Stored<Value> = { [Key in keyof Value]: Value[Key] extends Date ? number : Value[Key] };

const milliseconds = (column: string): string => `round(date_part('epoch', ${column}) * 1000)`;

const COLUMNS = `json_build_array(
  (select to_json(session) from (
    select s.id, s.application_id as "applicationId", s.organization_id as "organizationId",
           s.device_id as "deviceId", s.method, s.amr, s.mfa, s.remember_me as "rememberMe",
           s.client_id as "clientId", s.access,
           ${milliseconds('s.auth_time')} as "authTime",
           ${milliseconds('s.expires_at')} as "expiresAt") session),
  (select to_json(profile) from (
    select u.id, u.directory_id as "directoryId", u.email, u.email_verified as "emailVerified",
           u.display_name as "displayName", u.locale, u.metadata, u.status, u.superadmin, u.version,
           u.mfa_required as "mfaRequired", ${milliseconds('u.created_at')} as "createdAt") profile)
) as actor`;

const LIVE = `unnest((select $1::uuid[])) k(id),
  lateral (select * from sessions where id = k.id and revoked_at is null limit 1) s
  cross join lateral (select * from users where id = s.user_id and status = 'ACTIVE' limit 1) u`;

const SESSIONS = prepared(`select ${COLUMNS} from ${LIVE} where not ${IS_BEING_ENDED}`);

const STANDING = `${LATEST_REVISION} as revision, ${SESSION_MEMBERSHIP} as membership`;
const STANDING_AND_FACTS = `${STANDING}, ${CLAIM_FACTS} as facts`;
const JOIN_MEMBERSHIP = `left join lateral (
  select * from memberships
  where user_id = s.user_id and organization_id = s.organization_id limit 1) m on true`;

const IN_ORGANIZATION = `
  select ${STANDING_AND_FACTS} from users u
  cross join lateral (
    select u.id as user_id,
           (select id from organizations where id = $2 and directory_id = u.directory_id)
             as organization_id) s
  ${JOIN_MEMBERSHIP}
  where u.id = $1`;

function toActor({ actor: [session, user] }: Row): UserActor {
  return {
    kind: 'user',
    session: {
      ...session,
      authTime: new Date(session.authTime),
      expiresAt: new Date(session.expiresAt),
    },
    user: { ...user, createdAt: new Date(user.createdAt) },
  };
}

async function readSessions(sql: Sql, ids: readonly string[]): Promise<(UserActor | null)[]> {
  const rows = await sql.query<Row>(SESSIONS, [ids]);
  const actors = new Map(rows.map((row) => [row.actor[0].id, toActor(row)]));
  return ids.map((id) => actors.get(id) ?? null);
}

function holdersWith(columns: string) {
  const statement = prepared(
    `select ${COLUMNS}, ${columns} from ${LIVE} ${JOIN_MEMBERSHIP} where not ${IS_BEING_ENDED}`,
  );

  return async (sql: Sql, ids: readonly string[]): Promise<(TokenHolder | null)[]> => {
    const rows = await sql.query<Row & Standing>(statement, [ids]);
    const holders = new Map(
      rows.map((row) => [
        row.actor[0].id,
        { ...toActor(row), revision: row.revision, membership: row.membership, facts: row.facts },
      ]),
    );
    return ids.map((id) => holders.get(id) ?? null);
  };
}

const readSession = sharedStatement(readSessions);
const readHolder = sharedStatement(holdersWith(STANDING));
const readHolderWithFacts = sharedStatement(holdersWith(STANDING_AND_FACTS));

function ifAlive<Found extends UserActor>(call: Call, actor?: Found | null): Found | null {
  const alive =
    actor?.session.applicationId === call.application.id &&
    actor.session.clientId === (call.client?.id ?? null) &&
    actor.session.expiresAt > call.clock.now();
  return alive ? actor : null;
}

/** Returns a session and its user, or null if it has ended or is another application's or client's. */
export async function findSession(call: Call, id: string): Promise<UserActor | null> {
  return ifAlive(call, await readSession(call, id));
}

/** Like `findSession`, but also reads the membership and revision that a token's claims need. */
export async function findTokenHolder(call: Call, id: string): Promise<TokenHolder | null> {
  const read = hasCustomClaims(call) ? readHolderWithFacts : readHolder;
  return ifAlive(call, await read(call, id));
}

/** Reads what a user's token would be made of, if that were their session's organization. */
export async function readInOrganization(
  call: Call,
  userId: string,
  organizationId: string | null,
): Promise<Standing> {
  const [standing] = await call.db.query<Standing>(IN_ORGANIZATION, [userId, organizationId]);
  if (!standing) throw notFound('user');
  return standing;
}
