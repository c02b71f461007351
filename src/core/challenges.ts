import type { ExpressionBuilder } from 'kysely';
import type { z } from 'zod';
import { ChallengeRow } from '../db/entities/challenge.ts';
import type { Tables } from '../db/query-builder.ts';
import type { Runtime } from '../db/runtime.ts';
import { addSeconds } from '../platform/clock.ts';
import { newId } from '../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../platform/crypto/tokens.ts';
import { expiredToken, invalidToken, type PosternError } from '../platform/errors/errors.ts';
import type { TokenNoun } from '../platform/errors/nouns.ts';
import type { Call } from './call/call.ts';

/** Describes one kind of one-time token. A token of one kind is never accepted as another. */
export interface ChallengeKind<Data> {
  purpose: string;
  /** The token's name in error messages. */
  noun: TokenNoun;
  seconds: number;
  /** Where the token works: only in the application that issued it, or in all of its directory. */
  scope: 'application' | 'directory';
  data: z.ZodType<Data>;
}

export interface Challenge<Data> {
  id: string;
  userId: string | null;
  data: Data;
}

interface Row {
  id: string;
  userId: string | null;
  encryptedData: string;
}

const COLUMNS = ['id', 'userId', 'encryptedData'] as const;

/** Matches the challenge of a token if it was issued where its kind allows. */
function issued<Data>({ application }: Call, kind: ChallengeKind<Data>, token: string) {
  return (eb: ExpressionBuilder<Tables, 'challenges'>) => {
    const issuers =
      kind.scope === 'directory'
        ? eb
            .selectFrom('applications')
            .select('applications.id')
            .where('directoryId', '=', application.directoryId)
        : [application.id];

    return eb.and([
      eb('tokenHash', '=', hashToken(token.trim())),
      eb('purpose', '=', kind.purpose),
      eb('applicationId', 'in', issuers),
    ]);
  };
}

function unspent<Data>(call: Call, kind: ChallengeKind<Data>, token: string) {
  return (eb: ExpressionBuilder<Tables, 'challenges'>) =>
    eb.and([issued(call, kind, token)(eb), eb('spentAt', 'is', null)]);
}

/**
 * Returns the error for a token that was not accepted. Only a genuine, unused token is reported as
 * expired.
 */
async function refusalOf<Data>(
  call: Call,
  kind: ChallengeKind<Data>,
  token: string,
): Promise<PosternError> {
  const expired = await call.db.kysely
    .selectFrom('challenges')
    .select('id')
    .where(unspent(call, kind, token))
    .where('expiresAt', '<=', call.clock.now())
    .executeTakeFirst();
  return expired ? expiredToken(kind.noun) : invalidToken(kind.noun);
}

function toChallenge<Data>(call: Call, kind: ChallengeKind<Data>, row: Row): Challenge<Data> {
  const text = call.secrets.decrypt(`challenge:${kind.purpose}`, row.encryptedData);
  return { id: row.id, userId: row.userId, data: kind.data.parse(JSON.parse(text)) };
}

function encryptData<Data>(call: Call, kind: ChallengeKind<Data>, data: Data): string {
  return call.secrets.encrypt(`challenge:${kind.purpose}`, JSON.stringify(data));
}

/** Stores a challenge and returns its token. Only the token's hash is stored. */
export async function issueChallenge<Data>(
  call: Call,
  kind: ChallengeKind<Data>,
  userId: string | null,
  data: Data,
): Promise<string> {
  const token = randomToken();
  const now = call.clock.now();

  await call.db.em.insert(ChallengeRow, {
    id: newId(),
    purpose: kind.purpose,
    tokenHash: hashToken(token),
    applicationId: call.application.id,
    userId,
    encryptedData: encryptData(call, kind, data),
    createdAt: now,
    expiresAt: addSeconds(now, kind.seconds),
  });
  return token;
}

/** Lists the valid challenges of one kind that these users have. */
export async function findLiveChallenges<Data>(
  call: Call,
  kind: ChallengeKind<Data>,
  userId: string[],
): Promise<(Challenge<Data> & { expiresAt: Date })[]> {
  const live = { spentAt: null, expiresAt: { $gt: call.clock.now() } };
  const rows = await call.db.em.find(ChallengeRow, { userId, purpose: kind.purpose, ...live });

  return rows.map((row) => ({
    ...toChallenge(call, kind, { ...row, userId: row.userId ?? null }),
    expiresAt: row.expiresAt,
  }));
}

/** Reads a valid challenge without using it up. Throws INVALID_TOKEN for any other token. */
export async function readChallenge<Data>(
  call: Call,
  kind: ChallengeKind<Data>,
  token: string,
): Promise<Challenge<Data>> {
  const row = await call.db.kysely
    .selectFrom('challenges')
    .select(COLUMNS)
    .where(unspent(call, kind, token))
    .where('expiresAt', '>', call.clock.now())
    .executeTakeFirst();
  if (!row) throw await refusalOf(call, kind, token);
  return toChallenge(call, kind, row);
}

/** Reads a challenge in any state, in order to describe it. It proves nothing. */
export async function inspectChallenge<Data>(
  call: Call,
  kind: ChallengeKind<Data>,
  token: string,
): Promise<(Challenge<Data> & { isSpent: boolean; expiresAt: Date }) | null> {
  const row = await call.db.kysely
    .selectFrom('challenges')
    .select([...COLUMNS, 'spentAt', 'expiresAt'])
    .where(issued(call, kind, token))
    .executeTakeFirst();
  if (!row) return null;

  return { ...toChallenge(call, kind, row), isSpent: !!row.spentAt, expiresAt: row.expiresAt };
}

/**
 * Uses up a challenge with one conditional update, so only one of several concurrent callers
 * succeeds. A transaction that also changes the user must lock the user first.
 */
export async function spendChallenge<Data>(
  call: Call,
  kind: ChallengeKind<Data>,
  token: string,
): Promise<Challenge<Data>> {
  const now = call.clock.now();
  const row = await call.db.kysely
    .updateTable('challenges')
    .set({ spentAt: now })
    .where(unspent(call, kind, token))
    .where('expiresAt', '>', now)
    .returning(COLUMNS)
    .executeTakeFirst();
  if (!row) throw await refusalOf(call, kind, token);
  return toChallenge(call, kind, row);
}

/** Makes a spent challenge usable again, after an attempt that is known to have changed nothing. */
export async function restoreChallenge({ db }: Call, id: string): Promise<void> {
  await db.em.nativeUpdate(ChallengeRow, id, { spentAt: null });
}

/** Uses up a challenge whose token was shown earlier. Returns false if it is spent or gone. */
export async function spendRestoredChallenge({ db, clock }: Call, id: string): Promise<boolean> {
  const spent = { spentAt: clock.now() };
  return (await db.em.nativeUpdate(ChallengeRow, { id, spentAt: null }, spent)) > 0;
}

export async function replaceChallengeData<Data>(
  call: Call,
  kind: ChallengeKind<Data>,
  { id, data }: Pick<Challenge<Data>, 'id' | 'data'>,
): Promise<void> {
  await call.db.em.nativeUpdate(ChallengeRow, id, { encryptedData: encryptData(call, kind, data) });
}

/**
 * Spends a challenge for a `change` that deletes all of its user's challenges, and puts the spent
 * one back. Its link can then still say that it was used.
 */
export async function spendAndRemember<Data>(
  tx: Call,
  kind: ChallengeKind<Data>,
  token: string,
  change: () => Promise<void>,
): Promise<void> {
  const { id } = await spendChallenge(tx, kind, token);
  const spent = await tx.db.kysely
    .deleteFrom('challenges')
    .where('id', '=', id)
    .returningAll()
    .executeTakeFirstOrThrow();

  await change();
  await tx.db.kysely.insertInto('challenges').values(spent).execute();
}

/** Returns the id of the application that issued a token, for a page that has only the token. */
export async function applicationIdOfToken(
  runtime: Runtime,
  token: string,
): Promise<string | undefined> {
  const challenge = await runtime.db.em.findOne(ChallengeRow, {
    tokenHash: hashToken(token.trim()),
  });
  return challenge?.applicationId;
}
