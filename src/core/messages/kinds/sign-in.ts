import { MINUTE } from '../../../platform/clock.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { duration } from '../../../platform/languages/formats.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { defineMail, SAMPLE_LINK } from './mail-kind.ts';
import { sharedTexts } from './shared-texts.ts';

const texts = defineTexts('mail', {
  magicLinkSubject: 'Your sign-in link',
  magicLinkBody: 'Sign in to {application}.',
  magicLinkNewUserBody: 'Sign in to {application}. This creates your account.',

  signInCodeSubject: 'Your sign-in code',
  signInCodeBody: 'Enter this code in {application} to sign in.',
  secondFactorCodeSubject: 'Your code to finish signing in',
  secondFactorCodeBody: 'Enter this code in {application} to finish signing in.',
  stepUpCodeSubject: 'Your code to confirm a change',
  stepUpCodeBody: 'Enter this code in {application} to confirm a change to your account.',
  factorSetupCodeSubject: 'Confirm this address for two-step verification',
  factorSetupCodeBody: 'Enter this code in {application} to set up two-step verification.',
  codeFootnote:
    'The code works once, for {lifetime}. Do not share it. If you did not ask for it, ignore this email.',
});

function codeMail(
  about: string,
  subject: Phrase,
  body: (values: { application: string }) => Phrase,
) {
  return defineMail<{ code: string; seconds: number }>({
    about,
    class: 'awaited',
    causedBy: 'recipient',
    needs: 'code',
    sample: { code: '482913', seconds: 10 * MINUTE },
    write: ({ code, seconds }, { application }) => ({
      subject,
      paragraphs: [body({ application })],
      code,
      footnote: texts.codeFootnote({ lifetime: duration(seconds) }),
      validSeconds: seconds,
      variables: { lifetime: duration(seconds) },
    }),
  });
}

export const signInMails = {
  magicLink: defineMail<{ link: string; seconds: number; isNewUser: boolean }>({
    about: 'Someone asked for a magic link.',
    class: 'awaited',
    causedBy: 'recipient',
    needs: 'link',
    sample: { link: SAMPLE_LINK, seconds: 15 * MINUTE, isNewUser: false },
    write: ({ link, seconds, isNewUser }, { application }) => ({
      subject: texts.magicLinkSubject(),
      paragraphs: [(isNewUser ? texts.magicLinkNewUserBody : texts.magicLinkBody)({ application })],
      action: { label: sharedTexts.signInButton(), url: link },
      footnote: sharedTexts.linkFootnote({ lifetime: duration(seconds) }),
      validSeconds: seconds,
      variables: { lifetime: duration(seconds) },
    }),
  }),

  signInCode: codeMail(
    'Someone asked for a code to sign in.',
    texts.signInCodeSubject(),
    texts.signInCodeBody,
  ),
  secondFactorCode: codeMail(
    'A sign-in needs the code of an email factor.',
    texts.secondFactorCodeSubject(),
    texts.secondFactorCodeBody,
  ),
  stepUpCode: codeMail('A step-up needs a code.', texts.stepUpCodeSubject(), texts.stepUpCodeBody),
  factorSetupCode: codeMail(
    'A user is setting up an email factor.',
    texts.factorSetupCodeSubject(),
    texts.factorSetupCodeBody,
  ),
};
