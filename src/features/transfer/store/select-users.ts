import { NIL } from 'uuid';
import type { Call } from '../../../core/call/call.ts';
import { decryptTotp } from '../../../core/factors/totp.ts';
import { Factor } from '../../../db/entities/factor.ts';
import { type FactorRecord, factorRecord } from '../factor-record.ts';
import type { UserRecord } from '../user-record.ts';

const PAGE_SIZE = 1000;

type UserRow = Omit<UserRecord, 'identities' | 'factors'> & { id: string };

/** The columns are in the order in which an export writes them. */
async function selectPage({ db, application }: Call, afterId: string): Promise<UserRow[]> {
  const users = await db.kysely
    .selectFrom('users')
    .select(['id', 'externalId', 'email', 'emailVerified', 'contested', 'displayName'])
    .select(['metadata', 'adminMetadata', 'createdAt', 'lastSignInAt'])
    .select((eb) => [
      eb('status', '=', 'DISABLED').as('disabled'),
      'superadmin',
      'mfaRequired',
      eb
        .selectFrom('enrollments')
        .select('enrollments.status')
        .whereRef('enrollments.userId', '=', 'users.id')
        .where('enrollments.applicationId', '=', application.id)
        .as('enrollment'),
      'passwordHash',
      'locale',
    ])
    .where('directoryId', '=', application.directoryId)
    .where('id', '>', afterId)
    .where('status', '<>', 'DELETED')
    .orderBy('id')
    .limit(PAGE_SIZE)
    .execute();

  return users.map((user) => ({
    ...user,
    adminMetadata: user.adminMetadata ?? {},
    disabled: Boolean(user.disabled),
  }));
}

/** Yields the users of the call's directory a page at a time, secrets included. */
export async function* selectUsers(call: Call): AsyncGenerator<UserRecord[]> {
  let after: string | undefined = NIL;

  while (after) {
    const users: UserRow[] = await selectPage(call, after);

    if (users.length > 0) yield await withCredentials(call, users);
    after = users[PAGE_SIZE - 1]?.id;
  }
}

async function withCredentials(call: Call, users: UserRow[]): Promise<UserRecord[]> {
  const ids = users.map((user) => user.id);
  const identities = Map.groupBy(
    await call.db.kysely
      .selectFrom('identities')
      .select(['userId', 'provider', 'issuer', 'subject', 'email', 'createdAt', 'lastUsedAt'])
      .where('userId', 'in', ids)
      .orderBy('id')
      .execute(),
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
