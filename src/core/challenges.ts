import type { z } from 'zod';
import { ChallengeRow } from '../db/entities/challenge.ts';
import type { Runtime } from '../db/runtime.ts';
import { addSeconds } from '../platform/clock.ts';
import { newId } from '../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../platform/crypto/tokens.ts';
import { expiredToken, invalidToken, type PosternError } from '../platform/errors/errors.ts';
import type { Call } from './call/call.ts';

/** One use of one-time tokens. A token of one kind never works as another. */
export interface ChallengeKind<Data> {
  purpose: string;
  /** What an error calls the token. */
  noun: string;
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

const COLUMNS = 'id, user_id as "userId", encrypted_data as "encryptedData"';
const UNSPENT = `token_hash = $1 and purpose = $2 and spent_at is null
  and application_id in (select id from applications where id = $4 or directory_id = $5)`;
const MATCHES = `${UNSPENT} and expires_at > $3`;

function parametersOf<Data>(call: Call, kind: ChallengeKind<Data>, token: string): unknown[] {
  const { id, directoryId } = call.application;
  const directory = kind.scope === 'directory' ? directoryId : null;
  return [hashToken(token.trim()), kind.purpose, call.clock.now(), id, directory];
}

/** Only the holder of a genuine token learns that it came too late. */
async function refusalOf<Data>(
  call: Call,
  kind: ChallengeKind<Data>,
  token: string,
): Promise<PosternError> {
  const expired = await call.db.query(
    `select 1 from challenges where ${UNSPENT} and expires_at <= $3`,
    parametersOf(call, kind, token),
  );
  return expired.length > 0 ? expiredToken(kind.noun) : invalidToken(kind.noun);
}

function toChallenge<Data>(call: Call, kind: ChallengeKind<Data>, row: Row): Challenge<Data> {
  const text = call.secrets.decrypt(`challenge:${kind.purpose}`, row.encryptedData);
  return { id: row.id, userId: row.userId, data: kind.data.parse(JSON.parse(text)) };
}

/** Stores a challenge and gives its token, of which only the hash is kept. */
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
    encryptedData: call.secrets.encrypt(`challenge:${kind.purpose}`, JSON.stringify(data)),
    createdAt: now,
    expiresAt: addSeconds(now, kind.seconds),
  });
  return token;
}

/** Reads a live challenge and leaves it alive. Throws INVALID_TOKEN for any other token. */
export async function readChallenge<Data>(
  call: Call,
  kind: ChallengeKind<Data>,
  token: string,
): Promise<Challenge<Data>> {
  const [row] = await call.db.query<Row>(
    `select ${COLUMNS} from challenges where ${MATCHES}`,
    parametersOf(call, kind, token),
  );
  if (!row) throw await refusalOf(call, kind, token);
  return toChallenge(call, kind, row);
}

/**
 * Spends a challenge with one conditional update, so exactly one of many callers gets it.
 * A transaction that also changes the user locks the user first.
 */
export async function spendChallenge<Data>(
  call: Call,
  kind: ChallengeKind<Data>,
  token: string,
): Promise<Challenge<Data>> {
  const [row] = await call.db.query<Row>(
    `update challenges set spent_at = $3 where ${MATCHES} returning ${COLUMNS}`,
    parametersOf(call, kind, token),
  );
  if (!row) throw await refusalOf(call, kind, token);
  return toChallenge(call, kind, row);
}

/** The application that issued a token, for a page that is opened with nothing else. */
export async function applicationIdOfToken(
  runtime: Runtime,
  token: string,
): Promise<string | undefined> {
  const challenge = await runtime.db.em.findOne(ChallengeRow, {
    tokenHash: hashToken(token.trim()),
  });
  return challenge?.applicationId;
}
