import { acceptedLanguages, chooseLanguage } from '../../platform/languages/language-tags.ts';
import type { Translator } from '../../platform/languages/translator.ts';
import { adminKeyOf, signedInAs, traitsOf } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import { languagesOf } from '../languages/choose-locale.ts';
import { translatorIn } from '../languages/translator-for.ts';
import { savedLocaleOf, type UserLanguages } from '../languages/user-languages.ts';
import type { Cause } from './kinds/mail-kind.ts';

export interface Recipient extends UserLanguages {
  email: string;
  displayName?: string | null;
  /** The user whom the mail concerns, if there is one. */
  id?: string;
}

type Reader = Omit<Recipient, 'email'>;

/** A user at an address that is not yet theirs, so that their name is left out. */
export function atNewAddress({ id, locale, signInHabits }: Reader, email: string): Recipient {
  return { id, locale, signInHabits, email };
}

/**
 * Whoever has this address, for a mail that someone else sends to it. It takes the same one
 * statement whether or not there is such an account.
 */
export async function findRecipient({ db, application }: Call, email: string): Promise<Recipient> {
  const user = await db.kysely
    .selectFrom('users')
    .select(['locale', 'signInHabits'])
    .where('directoryId', '=', application.directoryId)
    .where('email', '=', email)
    .where('emailVerified', '=', true)
    .executeTakeFirst();
  return { ...user, email };
}

/** The languages to try when the recipient has saved none, best first. */
function guessLanguages({ actor, remote }: Call, reader: Reader, cause: Cause) {
  const firstBrowser = reader.signInHabits?.languages ?? [];
  // A backend is no browser, so its header says nothing about anyone.
  const callersBrowser = adminKeyOf(actor) ? [] : acceptedLanguages(remote.languages);

  // A browser that is signed in as someone else, such as an admin, is not the recipient's.
  const { principalId } = traitsOf(actor);
  const thisBrowser = principalId === null || principalId === reader.id ? callersBrowser : [];

  return {
    recipient: [...thisBrowser, ...firstBrowser],
    recipientOrIntruder: [...firstBrowser, ...thisBrowser],
    someoneElse: firstBrowser,
    inviter: [...firstBrowser, signedInAs(actor)?.user.locale, ...callersBrowser],
  }[cause];
}

export function translatorForRecipient(
  call: Call,
  reader: Reader,
  cause: Cause,
): Promise<Translator> {
  const { application } = call;
  const wishes = [
    savedLocaleOf(reader),
    ...guessLanguages(call, reader, cause),
    application.policy.defaultLanguage,
  ];
  return translatorIn(call, chooseLanguage(wishes, languagesOf(application)));
}
