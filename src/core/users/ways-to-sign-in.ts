import { Factor } from '../../db/entities/factor.ts';
import type { User } from '../../db/entities/user.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict } from '../../platform/errors/errors.ts';
import { findDomainOfUser } from '../access/proven-domain.ts';
import { methodTraits, type Prerequisite } from '../applications/sign-in-methods.ts';
import type { Call } from '../call/call.ts';

async function hasUsableIdentity(tx: Call, user: User): Promise<boolean> {
  const identity = await tx.db.kysely
    .selectFrom('identities as i')
    .innerJoin('oauth_providers as p', 'p.slug', 'i.provider')
    .select('i.id')
    .where('i.userId', '=', user.id)
    .where('p.applicationId', '=', tx.application.id)
    .where('p.enabled', '=', true)
    .executeTakeFirst();
  return identity !== undefined;
}

const has: Record<Prerequisite, (tx: Call, user: User) => boolean | Promise<boolean>> = {
  password: (_, user) => Boolean(user.passwordHash),
  verifiedEmail: (_, user) => user.emailVerified,
  passkey: async (tx, { id: userId }) =>
    (await tx.db.em.count(Factor, { userId, kind: 'PASSKEY', userVerified: true })) > 0,
  linkedIdentity: hasUsableIdentity,
  ssoDomain: async (tx, user) => (await findDomainOfUser(tx, user)) !== null,
};

/**
 * Throws unless the user can still sign in with a method that the application allows. Call it after
 * removing a credential of a locked user, so that the error rolls the removal back.
 */
export async function requireWayToSignIn(tx: Call, user: User): Promise<void> {
  for (const method of tx.application.policy.methods) {
    const { needs } = methodTraits[method];
    if (needs && (await has[needs](tx, user))) return;
  }
  throw conflict('LAST_SIGN_IN_METHOD', errorTexts.lastWayToSignIn());
}
