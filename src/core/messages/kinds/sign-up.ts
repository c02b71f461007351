import { DAY } from '../../../platform/clock.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { duration, listOf } from '../../../platform/languages/formats.ts';
import { type Draft, defineMail, SAMPLE_LINK, type Sender } from './mail-kind.ts';

const texts = defineTexts('mail', {
  verifyEmailSubject: 'Verify your email address',
  verifyEmailBody: 'Confirm that this address is yours to finish signing up for {application}.',
  verifyEmailImportedBody:
    'Confirm that this address is yours to keep using your {application} account.',
  verifyEmailImportedWarning:
    'The account is not new. If you did not make it, ask for a password reset instead: that locks out whoever did.',
  verifyEmailLatestPassword:
    'This address has been signed up more than once, and this link activates the password of the latest sign-up. If you are not sure that it was yours, ask for a password reset instead: that locks out everyone else.',
  verifyEmailNoPassword:
    'This address has been signed up more than once, and not always in the same way. This link therefore activates none of the passwords given so far, and you will choose a new one.',
  verifyEmailOutsideAccount:
    'This also lets an outside account ({providers}) sign in as you. If you did not use one here, do not open the link.',
  verifyEmailButton: 'Verify address',
  verifyEmailFootnote:
    'The link works for {lifetime}. If you did not just ask for it, do not open it.',

  accountExistsSubject: 'You already have an account',
  accountExistsBody:
    'Someone tried to sign up for {application} with this address, which already has an account. Nothing was changed.',
  accountExistsProviderBody:
    'Someone tried to sign in to {application} through {provider} with this address, which already has an account. Nothing was changed.',
  accountExistsNoLink: 'That is why this email has no verification link.',
  accountExistsAdvice:
    'If that was you, sign in instead. The password that you just chose was not saved. If you have forgotten your password or never had one, ask for a reset.',
  accountExistsProviderAdvice:
    'If that was you, sign in the way you did before, and then link {provider} to your account.',
  accountExistsDisabledAdvice:
    'The account is disabled. To use it again, contact the people who run {application}.',

  laterSignUpIgnoredSubject: 'A later sign-up with your address was not activated',
  laterSignUpIgnoredBody:
    'Your address is verified. It had been signed up for {application} more than once, and the link that you opened belongs to the first sign-up. A password or an outside account from a later one does not work.',
  laterSignUpIgnoredAdvice:
    'Sign in the way you first signed up. If that does not work, or the first sign-up was not yours, ask for a password reset: that locks out everyone else.',
});

interface Verification {
  link: string;
  seconds: number;
}

export interface VerificationWarnings {
  /** Only the owner of the address can tell whether someone else made an imported account. */
  isImported: boolean;
  /** Which password the link activates, if the address was signed up more than once. */
  password?: 'latest' | 'none';
  /** Outside accounts that the link lets in. One may be an attacker's, and would outlast a reset. */
  providers: string[];
}

function verification(
  { link, seconds }: Verification,
  { application }: Sender,
  warnings: VerificationWarnings = { isImported: false, providers: [] },
): Draft {
  const { isImported, password, providers } = warnings;
  const lifetime = duration(seconds);

  return {
    subject: texts.verifyEmailSubject(),
    paragraphs: [
      (isImported ? texts.verifyEmailImportedBody : texts.verifyEmailBody)({ application }),
      isImported && texts.verifyEmailImportedWarning(),
      password === 'latest' && texts.verifyEmailLatestPassword(),
      password === 'none' && texts.verifyEmailNoPassword(),
      providers.length > 0 && texts.verifyEmailOutsideAccount({ providers: listOf(providers) }),
    ],
    action: { label: texts.verifyEmailButton(), url: link },
    footnote: texts.verifyEmailFootnote({ lifetime }),
    validSeconds: seconds,
    variables: { lifetime },
  };
}

export const signUpMails = {
  verifyEmail: defineMail<Verification>({
    about: 'Someone signed up, or asked for the verification link again.',
    class: 'awaited',
    causedBy: 'recipient',
    needs: 'link',
    sample: { link: SAMPLE_LINK, seconds: DAY },
    write: verification,
  }),

  // It is a kind of its own so that a template for the usual mail cannot hide its warnings.
  verifyEmailWithWarning: defineMail<Verification & VerificationWarnings>({
    about: 'The same, when the link may let someone else in. `paragraphs` holds the warning.',
    class: 'awaited',
    causedBy: 'recipient',
    needs: 'link',
    sample: {
      link: SAMPLE_LINK,
      seconds: DAY,
      isImported: false,
      password: 'latest',
      providers: [],
    },
    write: (facts, sender) => verification(facts, sender, facts),
  }),

  accountExists: defineMail<{ provider?: string; isDisabled: boolean }>({
    about: 'Someone signed up with an address that has an account. It comes instead of a link.',
    class: 'awaited',
    causedBy: 'recipientOrIntruder',
    sample: { isDisabled: false },
    write({ provider, isDisabled }, { application, signIn }) {
      const advice = provider
        ? texts.accountExistsProviderAdvice({ provider })
        : texts.accountExistsAdvice();

      return {
        subject: texts.accountExistsSubject(),
        paragraphs: [
          provider
            ? texts.accountExistsProviderBody({ application, provider })
            : texts.accountExistsBody({ application }),
          texts.accountExistsNoLink(),
          isDisabled ? texts.accountExistsDisabledAdvice({ application }) : advice,
        ],
        action: isDisabled ? null : signIn,
        variables: { provider: provider ?? null },
      };
    },
  }),

  laterSignUpIgnored: defineMail({
    about: 'An address was signed up more than once, and the first sign-up was verified.',
    class: 'notice',
    causedBy: 'recipientOrIntruder',
    sample: {},
    write: (_, { application, signIn }) => ({
      subject: texts.laterSignUpIgnoredSubject(),
      paragraphs: [texts.laterSignUpIgnoredBody({ application }), texts.laterSignUpIgnoredAdvice()],
      action: signIn,
    }),
  }),
};
