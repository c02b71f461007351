import { User } from '../../db/entities/user.ts';
import { newId } from '../../platform/crypto/ids.ts';
import type { SignInMethod } from '../applications/sign-in-methods.ts';
import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';
import { firstBrowser } from '../languages/user-languages.ts';
import { checkEmailDomain } from './email-domains.ts';
import { lockUser } from './find-user.ts';

export interface NewUser {
  /** The address must already be normalized. */
  email: string;
  emailVerified?: boolean;
  passwordHash?: string | null;
  displayName?: string | null;
  locale?: string | null;
  metadata?: Record<string, unknown> | null;
  pendingOrganization?: User['pendingOrganization'];
}

/**
 * Locks and returns the user with this email address, and creates them first if there is none.
 * Concurrent calls get the same user.
 */
export async function findOrCreateUser(
  tx: Call,
  method: SignInMethod | 'OPERATOR' | 'ADMIN',
  details: NewUser,
): Promise<{ user: User; created: boolean }> {
  const { directoryId } = tx.application;
  const { email } = details;
  const isSignUp = method !== 'OPERATOR' && method !== 'ADMIN';
  const id = newId();

  await tx.db.em
    .createQueryBuilder(User)
    .insert({
      id,
      directoryId,
      email,
      emailVerified: details.emailVerified ?? false,
      passwordHash: details.passwordHash ?? null,
      displayName: details.displayName ?? null,
      locale: details.locale ?? null,
      signInHabits: isSignUp ? firstBrowser(tx) : null,
      metadata: details.metadata ?? {},
      pendingOrganization: details.pendingOrganization ?? null,
      createdAt: tx.clock.now(),
    })
    .onConflict(['directoryId', 'email'])
    .ignore()
    .execute();

  const row = await tx.db.kysely
    .selectFrom('users')
    .select('id')
    .where('directoryId', '=', directoryId)
    .where('email', '=', email)
    .forUpdate()
    .executeTakeFirst();
  if (!row) return findOrCreateUser(tx, method, details);

  const created = row.id === id;
  if (created && isSignUp) checkEmailDomain(tx.application, email);
  if (created) await recordEvent(tx, { type: 'user.created', userId: id, data: { method } });
  return { user: await lockUser(tx, row.id), created };
}
