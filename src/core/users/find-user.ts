import { columnsOf } from '../../db/columns.ts';
import { User } from '../../db/entities/user.ts';
import { notFound } from '../../platform/errors/errors.ts';
import { prepared } from '../../platform/postgres/prepared-statements.ts';
import type { Call } from '../call/call.ts';

const IN_DIRECTORY = `select ${columnsOf(User)} from users where directory_id = $1`;
const BY_EMAIL = prepared(`${IN_DIRECTORY} and email = $2`);
const LOCK = prepared(`${IN_DIRECTORY} and id = $2 for update`);

/** `email` must be normalized. */
export async function findUserByEmail(call: Call, email: string): Promise<User | null> {
  const [user] = await call.db.query<User>(BY_EMAIL, [call.application.directoryId, email]);
  return user ?? null;
}

/**
 * Reads a user of the call's directory, and locks their row until the transaction ends. Take this
 * lock before any lock on the user's sessions, challenges or factors.
 */
export async function lockUser(tx: Call, id: string | null): Promise<User> {
  const [user] = await tx.db.query<User>(LOCK, [tx.application.directoryId, id]);
  if (!user) throw notFound('user');
  return user;
}

/** Whether an admin created the account, and it has yet to get a password or to be signed in to. */
export function isNewcomer({ provisionedAt, passwordHash, lastSignInAt }: User): boolean {
  return !!provisionedAt && !passwordHash && !lastSignInAt;
}
