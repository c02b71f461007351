import type { SignInHabits, User } from '../../db/entities/user.ts';
import { acceptedLanguages } from '../../platform/languages/language-tags.ts';
import type { Call } from '../call/call.ts';

/** What an account says of the languages that its owner reads. */
export type UserLanguages = Partial<
  Pick<User, 'locale' | 'signInHabits' | 'emailVerified' | 'signUpHash' | 'lastSignInAt'>
>;

/**
 * The user's saved locale. Anyone can sign up with any address, so a sign-up's locale counts only
 * once the address is verified or the account is in use.
 */
export function savedLocaleOf(user: UserLanguages): string | null {
  const isOnlySignedUp = user.signUpHash && !user.emailVerified && !user.lastSignInAt;
  return isOnlySignedUp ? null : (user.locale ?? null);
}

/** The habits that remember the caller's browser as the one in which an account was first used. */
export function firstBrowser({ remote }: Call): Pick<SignInHabits, 'languages'> | null {
  const languages = acceptedLanguages(remote.languages);
  return languages.length > 0 ? { languages } : null;
}
