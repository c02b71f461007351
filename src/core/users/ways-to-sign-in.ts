import type { User } from '../../db/entities/user.ts';
import { conflict } from '../../platform/errors/errors.ts';
import { findDomainOfUser } from '../access/proven-domain.ts';
import type { SignInMethod } from '../applications/policy.ts';
import type { Call } from '../call/call.ts';

const STORED_WAYS = `
  select 'PASSKEY' as method from factors
  where user_id = $1 and kind = 'PASSKEY' and user_verified
  union
  select 'OAUTH' from identities
  where user_id = $1 and provider in (
    select slug from oauth_providers where application_id = $2 and enabled)`;

/**
 * Call after removing a credential of a locked user. It throws, which undoes the removal, unless
 * a method that the application allows can still sign them in.
 */
export async function requireWayToSignIn(tx: Call, user: User): Promise<void> {
  const { id, policy } = tx.application;
  const stored = await tx.db.query<{ method: SignInMethod }>(STORED_WAYS, [user.id, id]);

  const ways = stored.map(({ method }) => method);
  if (user.passwordHash) ways.push('PASSWORD');
  if (user.emailVerified) ways.push('MAGIC_LINK', 'EMAIL_CODE');
  if (await findDomainOfUser(tx, user)) ways.push('SSO');

  if (ways.some((method) => policy.methods.includes(method))) return;
  throw conflict('LAST_SIGN_IN_METHOD', 'This is the last way to sign in. Add another first.');
}
