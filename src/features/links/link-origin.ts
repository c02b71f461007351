import { savedLocaleOf } from '../../core/languages/user-languages.ts';
import { VERIFY_EMAIL_PURPOSE } from '../../core/users/invalidate-proofs.ts';
import type { Runtime } from '../../db/runtime.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';

/** What a page that has only a token must know before it can draw itself. */
export interface LinkOrigin {
  applicationId: string;
  /** The saved locale of the user whom the link was sent to. */
  locale: string | null;
}

export async function originOfLink(
  { db }: Runtime,
  token: string,
): Promise<LinkOrigin | undefined> {
  const link = await db.kysely
    .selectFrom('challenges')
    .leftJoin('users', 'users.id', 'challenges.userId')
    .select(['challenges.applicationId', 'challenges.purpose', 'users.locale', 'users.contested'])
    .select(['users.emailVerified', 'users.signUpHash', 'users.lastSignInAt'])
    .where('challenges.tokenHash', '=', hashToken(token.trim()))
    .executeTakeFirst();
  if (!link) return undefined;

  const finishesOnlySignUp = link.purpose === VERIFY_EMAIL_PURPOSE && !link.contested;
  const user = { ...link, emailVerified: link.emailVerified ?? false };
  return {
    applicationId: link.applicationId,
    locale: finishesOnlySignUp ? link.locale : savedLocaleOf(user),
  };
}

export function originOfInvitation(
  { db }: Runtime,
  token: string,
): Promise<LinkOrigin | undefined> {
  return db.kysely
    .selectFrom('invitations')
    .innerJoin('applications', 'applications.id', 'invitations.applicationId')
    .leftJoin('users', (join) =>
      join
        .onRef('users.directoryId', '=', 'applications.directoryId')
        .onRef('users.email', '=', 'invitations.email')
        // Anyone could have made an unverified account, and chosen its language.
        .on('users.emailVerified', '=', true),
    )
    .select(['applications.id as applicationId', 'users.locale'])
    .where('invitations.tokenHash', '=', hashToken(token.trim()))
    .executeTakeFirst();
}
