import type { Factor } from '../../../db/entities/factor.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { defineMail } from './mail-kind.ts';

const texts = defineTexts('mail', {
  factorAddedTotpSubject: 'An authenticator app was added to your account',
  factorAddedTotpBody: 'An authenticator app was added to your {application} account.',
  factorRemovedTotpSubject: 'An authenticator app was removed from your account',
  factorRemovedTotpBody: 'An authenticator app was removed from your {application} account.',
  factorAddedSmsSubject: 'A phone number was added to your account',
  factorAddedSmsBody: 'A phone number ({destination}) was added to your {application} account.',
  factorRemovedSmsSubject: 'A phone number was removed from your account',
  factorRemovedSmsBody:
    'A phone number ({destination}) was removed from your {application} account.',
  factorAddedEmailSubject: 'An address for codes was added to your account',
  factorAddedEmailBody:
    'An address for codes ({destination}) was added to your {application} account.',
  factorRemovedEmailSubject: 'An address for codes was removed from your account',
  factorRemovedEmailBody:
    'An address for codes ({destination}) was removed from your {application} account.',
  factorAddedPasskeySubject: 'A passkey was added to your account',
  factorAddedPasskeyBody: 'A passkey was added to your {application} account.',
  factorRemovedPasskeySubject: 'A passkey was removed from your account',
  factorRemovedPasskeyBody: 'A passkey was removed from your {application} account.',
  factorAdvice: 'If that was not you, reset your password and review your ways to sign in now.',

  recoveryCodesReplacedSubject: 'Your recovery codes were replaced',
  recoveryCodesReplacedBody:
    'Your {application} account has new recovery codes. The old ones no longer work.',

  recoveryCodeUsedSubject: 'A recovery code was used',
  recoveryCodeUsedBody_one:
    'A recovery code of your {application} account was used. You have {count} left.',
  recoveryCodeUsedBody_other:
    'A recovery code of your {application} account was used. You have {count} left.',
  recoveryCodeUsedLastBody:
    'A recovery code of your {application} account was used. You have none left.',
  recoveryCodeUsedAdvice:
    'If that was not you, change your password and create new recovery codes now.',

  factorsResetSubject: 'Your second factors were reset',
  factorsResetBody:
    'An administrator removed the second factors, passkeys and recovery codes of your {application} account, and signed you out everywhere. Sign in and add a new factor.',
  factorsResetAdvice:
    'If you did not ask for this, reset your password and contact the administrator at once.',
});

type Wording = Record<
  Factor['kind'],
  [subject: () => Phrase, body: (values: { application: string; destination: string }) => Phrase]
>;

const added: Wording = {
  TOTP: [texts.factorAddedTotpSubject, texts.factorAddedTotpBody],
  SMS: [texts.factorAddedSmsSubject, texts.factorAddedSmsBody],
  EMAIL: [texts.factorAddedEmailSubject, texts.factorAddedEmailBody],
  PASSKEY: [texts.factorAddedPasskeySubject, texts.factorAddedPasskeyBody],
};

const removed: Wording = {
  TOTP: [texts.factorRemovedTotpSubject, texts.factorRemovedTotpBody],
  SMS: [texts.factorRemovedSmsSubject, texts.factorRemovedSmsBody],
  EMAIL: [texts.factorRemovedEmailSubject, texts.factorRemovedEmailBody],
  PASSKEY: [texts.factorRemovedPasskeySubject, texts.factorRemovedPasskeyBody],
};

/** It never has the factor's label, with which an attacker could put their own text in the mail. */
function factorMail(about: string, wording: Wording) {
  return defineMail<{ kind: Factor['kind']; destination: string | null }>({
    about,
    class: 'notice',
    causedBy: 'recipientOrIntruder',
    sample: { kind: 'TOTP', destination: null },
    write({ kind, destination }, { application }) {
      const [subject, body] = wording[kind];

      return {
        subject: subject(),
        paragraphs: [body({ application, destination: destination ?? '' }), texts.factorAdvice()],
        variables: { destination },
      };
    },
  });
}

export const factorMails = {
  factorAdded: factorMail('A second factor or a passkey was added.', added),
  factorRemoved: factorMail('A second factor or a passkey was removed.', removed),

  recoveryCodesReplaced: defineMail({
    about: 'A user made new recovery codes.',
    class: 'notice',
    causedBy: 'recipientOrIntruder',
    sample: {},
    write: (_, { application }) => ({
      subject: texts.recoveryCodesReplacedSubject(),
      paragraphs: [texts.recoveryCodesReplacedBody({ application }), texts.factorAdvice()],
    }),
  }),

  recoveryCodeUsed: defineMail<{ remaining: number }>({
    about: 'A recovery code was used.',
    class: 'notice',
    causedBy: 'recipientOrIntruder',
    sample: { remaining: 9 },
    write: ({ remaining }, { application }) => ({
      subject: texts.recoveryCodeUsedSubject(),
      paragraphs: [
        remaining > 0
          ? texts.recoveryCodeUsedBody({ application, count: remaining })
          : texts.recoveryCodeUsedLastBody({ application }),
        texts.recoveryCodeUsedAdvice(),
      ],
      variables: { remaining },
    }),
  }),

  factorsReset: defineMail({
    about: 'An admin removed all second factors.',
    class: 'notice',
    causedBy: 'someoneElse',
    sample: {},
    write: (_, { application }) => ({
      subject: texts.factorsResetSubject(),
      paragraphs: [texts.factorsResetBody({ application }), texts.factorsResetAdvice()],
    }),
  }),
};
