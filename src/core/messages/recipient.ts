import type { Translator } from '../../platform/languages/translator.ts';
import { traitsOf } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import { chooseLocale } from '../languages/choose-locale.ts';
import { translatorIn } from '../languages/translator-for.ts';

export interface Recipient {
  email: string;
  emailVerified?: boolean;
  displayName?: string | null;
  /** Their saved locale. */
  locale?: string | null;
  /** The user whom the mail concerns, if there is one. */
  id?: string;
}

/**
 * The saved locale of whoever has this address, for a mail that someone else sends to it. It takes
 * the same one statement whether or not there is such an account.
 */
export async function findLocaleOf(
  { db, application }: Call,
  email: string,
): Promise<string | null> {
  const user = await db.kysely
    .selectFrom('users')
    .select('locale')
    .where('directoryId', '=', application.directoryId)
    .where('email', '=', email)
    .where('emailVerified', '=', true)
    .executeTakeFirst();
  return user?.locale ?? null;
}

/**
 * Chooses by the recipient's saved locale, then the browser's, then the application's default. The
 * browser does not count if it is signed in as someone else, such as an admin.
 */
export function translatorForRecipient(
  call: Call,
  { id, locale }: Pick<Recipient, 'id' | 'locale'>,
  { followsBrowser }: { followsBrowser: boolean },
): Promise<Translator> {
  const { application, actor } = call;
  const { principalId } = traitsOf(actor);
  const isTheirs = followsBrowser && (principalId === null || principalId === id);

  return translatorIn(call, chooseLocale(isTheirs ? call : { application }, locale));
}
