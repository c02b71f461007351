import type { Runtime } from '../../db/runtime.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';

/** What a page that has only a token must know before it can draw itself. */
export interface LinkOrigin {
  applicationId: string;
  /** The saved locale of the user whom the link was sent to. */
  locale: string | null;
}

export function originOfLink({ db }: Runtime, token: string): Promise<LinkOrigin | undefined> {
  return db.kysely
    .selectFrom('challenges')
    .leftJoin('users', 'users.id', 'challenges.userId')
    .select(['challenges.applicationId', 'users.locale'])
    .where('challenges.tokenHash', '=', hashToken(token.trim()))
    .executeTakeFirst();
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
