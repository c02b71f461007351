import { transaction } from '../../../db/database.ts';
import { sharedStatement } from '../../../db/queries/shared-statement.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { prepared } from '../../../platform/postgres/prepared-statements.ts';
import type { Sql } from '../../../platform/postgres/sql.ts';
import type { UserActor } from '../../call/actor.ts';
import type { Call } from '../../call/call.ts';
import { eventRows } from '../../events/record-event.ts';
import { lifetimesOf } from '../lifetimes.ts';
import type { RefreshToken } from './refresh-token.ts';

interface Rotation {
  id: string;
  family_hash: string;
  generation: number;
  last_used_at: Date;
  expires_at: Date;
  rotation_key_hash: string | null;
  ip: string | null;
  events: string;
}

// A token with a later generation than the row's is accepted. It is genuine, and means that the
// database was restored from a backup.
const rotateStatement = (locking: string): string => `
  with asked as (
    select * from json_to_recordset($1) as (
      position int, id uuid, family_hash text, generation int, last_used_at timestamptz,
      expires_at timestamptz, rotation_key_hash text, ip text, events text)
  ), rotated as (
    update sessions s
    set generation = a.generation + 1, last_used_at = a.last_used_at,
        expires_at = least(a.expires_at, s.absolute_expires_at),
        rotation_key_hash = a.rotation_key_hash, ip = a.ip
    from asked a
    where s.id = any(array(select id from sessions where id = any($2::uuid[]) ${locking}))
      and s.id = a.id and s.family_hash = a.family_hash and s.generation <= a.generation
      and s.revoked_at is null
    returning a.position, a.events, s.expires_at
  ), recorded as (
    insert into events
    select event.* from rotated, json_populate_recordset(null::events, rotated.events::json) event
  )
  select position, expires_at as "expiresAt" from rotated`;

const ROTATE = rotateStatement('');
const ROTATE_IF_FREE = prepared(rotateStatement('for no key update skip locked'));

async function rotateAll(
  sql: Sql,
  rotations: readonly Rotation[],
  statement: string,
): Promise<(Date | null)[]> {
  const rows = await sql.query<{ position: number; expiresAt: Date }>(statement, [
    JSON.stringify(rotations.map((rotation, position) => ({ ...rotation, position }))),
    rotations.map(({ id }) => id),
  ]);
  const expiries = new Map(rows.map(({ position, expiresAt }) => [position, expiresAt]));
  return rotations.map((_, position) => expiries.get(position) ?? null);
}

/** Batches concurrent refreshes into one commit. It skips locked rows, so it cannot deadlock. */
const rotateIfFree = sharedStatement((sql, rotations: readonly Rotation[]) =>
  rotateAll(sql, rotations, ROTATE_IF_FREE),
);

/** Waits for a locked session in a transaction, since only those are kept from filling the pool. */
async function rotateOnceFree(call: Call, rotation: Rotation): Promise<Date | null> {
  const [expiresAt] = await transaction(call, (tx) => rotateAll(tx.db, [rotation], ROTATE));
  return expiresAt ?? null;
}

export function rotationKeyHash({ remote }: Call): string | null {
  return remote.idempotencyKey === null ? null : hashToken(remote.idempotencyKey);
}

/** Rotates the token and returns the session's new expiry, or null if it was already used. */
export async function rotateRefreshToken(
  call: Call,
  token: RefreshToken,
  actor: UserActor,
  keyHash = rotationKeyHash(call),
): Promise<Date | null> {
  const { application, remote, clock } = call;
  const { session, user } = actor;
  const now = clock.now();
  const { idle } = lifetimesOf(application.policy, session.rememberMe);

  const rotation: Rotation = {
    id: session.id,
    family_hash: hashToken(token.family),
    generation: token.generation,
    last_used_at: now,
    expires_at: addSeconds(now, idle),
    rotation_key_hash: keyHash,
    ip: remote.ip,
    events: eventRows({ application, remote, clock, actor }, [
      {
        type: 'session.refreshed',
        userId: user.id,
        data: { sessionId: session.id, clientId: call.client?.id },
      },
    ]),
  };

  return (await rotateIfFree(call, rotation)) ?? rotateOnceFree(call, rotation);
}
