import { errorTexts } from '../../platform/errors/error-texts.ts';
import type { Phrase } from '../../platform/languages/phrase.ts';

/** What an account must have before a method can sign it in. */
export type Prerequisite =
  'password' | 'verifiedEmail' | 'passkey' | 'linkedIdentity' | 'ssoDomain';

/** The facts about a sign-in method that code outside the method's own folder depends on. */
interface MethodTraits {
  /** The method's name in error messages. */
  name: Phrase;
  /**
   * Whether the method is allowed when a policy lists no methods. That includes existing
   * applications, so set it to false for a new method: an upgrade must not let anyone new sign in.
   */
  onByDefault: boolean;
  /**
   * What the account needs for this method. Null if the method works only once, and so does not
   * count as a way to sign in again.
   */
  needs: Prerequisite | null;
  /**
   * True if it needs no provider, passkey or invitation, so an admin can always fall back on it.
   */
  worksWithoutSetup: boolean;
  /** True if it proves only control of the mailbox, so an emailed code adds no second factor. */
  provesOnlyMailbox: boolean;
  /** What to tell the owner of the account to do if a sign-in was not theirs. */
  remedy: 'resetPassword' | 'secureOtherAccounts';
}

export const signInMethods = [
  'PASSWORD',
  'MAGIC_LINK',
  'EMAIL_CODE',
  'PASSKEY',
  'OAUTH',
  'SSO',
  'INVITATION',
] as const;

export type SignInMethod = (typeof signInMethods)[number];

export const methodTraits: Record<SignInMethod, MethodTraits> = {
  PASSWORD: {
    name: errorTexts.methodPassword(),
    onByDefault: true,
    needs: 'password',
    worksWithoutSetup: true,
    provesOnlyMailbox: false,
    remedy: 'resetPassword',
  },
  MAGIC_LINK: {
    name: errorTexts.methodMagicLink(),
    onByDefault: true,
    needs: 'verifiedEmail',
    worksWithoutSetup: true,
    provesOnlyMailbox: true,
    remedy: 'secureOtherAccounts',
  },
  EMAIL_CODE: {
    name: errorTexts.methodEmailCode(),
    onByDefault: true,
    needs: 'verifiedEmail',
    worksWithoutSetup: true,
    provesOnlyMailbox: true,
    remedy: 'secureOtherAccounts',
  },
  PASSKEY: {
    name: errorTexts.methodPasskey(),
    onByDefault: true,
    needs: 'passkey',
    worksWithoutSetup: false,
    provesOnlyMailbox: false,
    remedy: 'secureOtherAccounts',
  },
  OAUTH: {
    name: errorTexts.methodOauth(),
    onByDefault: true,
    needs: 'linkedIdentity',
    worksWithoutSetup: false,
    provesOnlyMailbox: false,
    remedy: 'secureOtherAccounts',
  },
  SSO: {
    name: errorTexts.methodSso(),
    onByDefault: true,
    needs: 'ssoDomain',
    worksWithoutSetup: false,
    provesOnlyMailbox: false,
    remedy: 'secureOtherAccounts',
  },
  INVITATION: {
    name: errorTexts.methodInvitation(),
    onByDefault: true,
    needs: null,
    worksWithoutSetup: false,
    provesOnlyMailbox: true,
    remedy: 'secureOtherAccounts',
  },
};

export function methodsThat(
  trait: 'onByDefault' | 'worksWithoutSetup' | 'provesOnlyMailbox',
): SignInMethod[] {
  return signInMethods.filter((method) => methodTraits[method][trait]);
}
