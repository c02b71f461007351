import { NIL } from 'uuid';
import type { Call } from '../../../core/call/call.ts';
import { decryptTotp } from '../../../core/factors/totp.ts';
import { Factor } from '../../../db/entities/factor.ts';
import { type FactorRecord, factorRecord } from '../factor-record.ts';
import type { IdentityRecord, UserRecord } from '../user-record.ts';

const PAGE_SIZE = 1000;

type UserRow = Omit<UserRecord, 'identities' | 'factors'> & { id: string };

const USERS = `
  select id, external_id as "externalId", email, email_verified as "emailVerified", contested,
         display_name as "displayName", metadata, coalesce(admin_metadata, '{}') as "adminMetadata",
         created_at as "createdAt", last_sign_in_at as "lastSignInAt",
         status = 'DISABLED' as disabled, superadmin, mfa_required as "mfaRequired",
         (select status from enrollments where user_id = users.id and application_id = $2)
           as enrollment,
         password_hash as "passwordHash"
  from users where directory_id = $1 and id > $3 and status <> 'DELETED'
  order by id limit ${PAGE_SIZE}`;

const IDENTITIES = `
  select user_id as "userId", provider, issuer, subject, email,
         created_at as "createdAt", last_used_at as "lastUsedAt"
  from identities where user_id = any($1) order by id`;

/** Gives the users of the call's directory a page at a time, secrets included. */
export async function* selectUsers(call: Call): AsyncGenerator<UserRecord[]> {
  const { id: applicationId, directoryId } = call.application;
  let after: string | undefined = NIL;

  while (after) {
    const users: UserRow[] = await call.db.query(USERS, [directoryId, applicationId, after]);

    if (users.length > 0) yield await withCredentials(call, users);
    after = users[PAGE_SIZE - 1]?.id;
  }
}

async function withCredentials(call: Call, users: UserRow[]): Promise<UserRecord[]> {
  const ids = users.map((user) => user.id);
  const identities = Map.groupBy(
    await call.db.query<IdentityRecord & { userId: string }>(IDENTITIES, [ids]),
    (identity) => identity.userId,
  );
  const factors = Map.groupBy(
    await call.db.em.find(
      Factor,
      { userId: ids, confirmedAt: { $ne: null } },
      { orderBy: { id: 'asc' } },
    ),
    (factor) => factor.userId,
  );

  return users.map((user) => ({
    ...user,
    identities: (identities.get(user.id) ?? []).map(({ userId: _, ...identity }) => identity),
    factors: (factors.get(user.id) ?? []).map((factor) => toFactorRecord(call, factor)),
  }));
}

function toFactorRecord(call: Call, factor: Factor): FactorRecord {
  return factorRecord.parse({
    ...factor,
    ...(factor.encryptedSecret && decryptTotp(call, factor.encryptedSecret)),
    createdAt: factor.createdAt.toISOString(),
    lastUsedAt: factor.lastUsedAt?.toISOString(),
    spentUntil: factor.spentUntil?.toISOString(),
  });
}
