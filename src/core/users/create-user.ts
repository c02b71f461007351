import { User } from '../../db/entities/user.ts';
import { stableId } from '../../db/queries/stable-id.ts';
import type { SignInMethod } from '../applications/sign-in-methods.ts';
import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';
import { hookOf } from '../hooks/question.ts';
import { firstBrowser } from '../languages/user-languages.ts';
import { checkEmailDomain } from './email-domains.ts';
import { lockUser } from './find-user.ts';
import { type NewUser, vetNewUser } from './vet-new-user.ts';

async function applyHook(tx: Call, method: SignInMethod, id: string, details: NewUser) {
  const { metadata, vetted } = await vetNewUser(tx, method, details, id);
  const adminMetadata = vetted?.adminMetadata ?? null;
  await tx.db.em.nativeUpdate(User, id, { metadata: metadata ?? {}, adminMetadata });
}

/**
 * Locks and returns the user with this email address, and creates them first if there is none.
 * Concurrent calls get the same user. The application's hook is asked about a sign-up, but not about
 * a user whom an admin or the operator creates.
 */
export async function findOrCreateUser(
  tx: Call,
  method: SignInMethod | 'OPERATOR' | 'ADMIN',
  details: NewUser,
): Promise<{ user: User; created: boolean }> {
  const { directoryId } = tx.application;
  const { email } = details;
  const isSignUp = method !== 'OPERATOR' && method !== 'ADMIN';
  const id = details.vetted?.id ?? stableId(tx, 'user');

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
      adminMetadata: details.vetted?.adminMetadata ?? null,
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
  if (created && isSignUp) {
    checkEmailDomain(tx.application, email);
    const mustAsk = !details.vetted && hookOf(tx, 'BEFORE_USER_CREATED');
    if (mustAsk) await applyHook(tx, method, id, details);
  }
  if (created) await recordEvent(tx, { type: 'user.created', userId: id, data: { method } });
  return { user: await lockUser(tx, row.id), created };
}
