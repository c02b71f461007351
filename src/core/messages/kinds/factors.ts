import type { Factor } from '../../../db/entities/factor.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { defineMail } from './mail-kind.ts';

const texts = defineTexts('mail', {
  totpAddedSubject: 'An authenticator app was added to your account',
  totpAddedBody: 'An authenticator app was added to your {application} account.',
  totpRemovedSubject: 'An authenticator app was removed from your account',
  totpRemovedBody: 'An authenticator app was removed from your {application} account.',
  smsAddedSubject: 'A phone number was added to your account',
  smsAddedBody: 'A phone number ({destination}) was added to your {application} account.',
  smsRemovedSubject: 'A phone number was removed from your account',
  smsRemovedBody: 'A phone number ({destination}) was removed from your {application} account.',
  emailAddedSubject: 'An address for codes was added to your account',
  emailAddedBody: 'An address for codes ({destination}) was added to your {application} account.',
  emailRemovedSubject: 'An address for codes was removed from your account',
  emailRemovedBody:
    'An address for codes ({destination}) was removed from your {application} account.',
  passkeyAddedSubject: 'A passkey was added to your account',
  passkeyAddedBody: 'A passkey was added to your {application} account.',
  passkeyRemovedSubject: 'A passkey was removed from your account',
  passkeyRemovedBody: 'A passkey was removed from your {application} account.',
  factorAdvice: 'If that was not you, reset your password and review your ways to sign in now.',

  recoveryCodesSubject: 'Your recovery codes were replaced',
  recoveryCodesBody:
    'Your {application} account has new recovery codes. The old ones no longer work.',

  recoveryUsedSubject: 'A recovery code was used',
  recoveryUsedBody:
    'A recovery code of your {application} account was used. You have {remaining} left.',
  recoveryUsedLastBody:
    'A recovery code of your {application} account was used. You have none left.',
  recoveryUsedAdvice: 'If that was not you, change your password and make new recovery codes now.',

  factorsResetSubject: 'Your second factors were reset',
  factorsResetBody:
    'An administrator removed the second factors, passkeys and recovery codes of your {application} account, and signed you out everywhere. Sign in and add a new factor.',
  factorsResetAdvice: 'If you did not ask for this, reset your password and contact them at once.',
});

type Wording = Record<
  Factor['kind'],
  [subject: () => Phrase, body: (values: { application: string; destination: string }) => Phrase]
>;

const added: Wording = {
  TOTP: [texts.totpAddedSubject, texts.totpAddedBody],
  SMS: [texts.smsAddedSubject, texts.smsAddedBody],
  EMAIL: [texts.emailAddedSubject, texts.emailAddedBody],
  PASSKEY: [texts.passkeyAddedSubject, texts.passkeyAddedBody],
};

const removed: Wording = {
  TOTP: [texts.totpRemovedSubject, texts.totpRemovedBody],
  SMS: [texts.smsRemovedSubject, texts.smsRemovedBody],
  EMAIL: [texts.emailRemovedSubject, texts.emailRemovedBody],
  PASSKEY: [texts.passkeyRemovedSubject, texts.passkeyRemovedBody],
};

/** It never has the factor's label, with which an attacker could put their own text in the mail. */
function factorMail(about: string, wording: Wording) {
  return defineMail<{ kind: Factor['kind']; destination: string | null }>({
    about,
    class: 'notice',
    followsBrowser: true,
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
    followsBrowser: true,
    sample: {},
    write: (_, { application }) => ({
      subject: texts.recoveryCodesSubject(),
      paragraphs: [texts.recoveryCodesBody({ application }), texts.factorAdvice()],
    }),
  }),

  recoveryCodeUsed: defineMail<{ remaining: number }>({
    about: 'A recovery code was used.',
    class: 'notice',
    followsBrowser: true,
    sample: { remaining: 9 },
    write: ({ remaining }, { application }) => ({
      subject: texts.recoveryUsedSubject(),
      paragraphs: [
        remaining > 0
          ? texts.recoveryUsedBody({ application, remaining })
          : texts.recoveryUsedLastBody({ application }),
        texts.recoveryUsedAdvice(),
      ],
      variables: { remaining },
    }),
  }),

  factorsReset: defineMail({
    about: 'An admin removed all second factors.',
    class: 'notice',
    followsBrowser: false,
    sample: {},
    write: (_, { application }) => ({
      subject: texts.factorsResetSubject(),
      paragraphs: [texts.factorsResetBody({ application }), texts.factorsResetAdvice()],
    }),
  }),
};
