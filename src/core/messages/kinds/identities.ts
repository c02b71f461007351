import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { defineMail } from './mail-kind.ts';
import { sharedTexts } from './shared-texts.ts';

const texts = defineTexts('mail', {
  identityLinkedSubject: 'A new way to sign in was added',
  identityLinkedBody: 'You can now sign in to {application} through {provider}.',
  identityUnlinkedSubject: 'A way to sign in was removed',
  identityUnlinkedBody:
    'An outside account ({provider}) was unlinked from your {application} account.',
});

function identityMail(about: string, change: 'Linked' | 'Unlinked') {
  return defineMail<{ provider: string }>({
    about,
    class: 'notice',
    causedBy: 'recipientOrIntruder',
    sample: { provider: 'GitHub' },
    write: ({ provider }, { application }) => ({
      subject: texts[`identity${change}Subject`](),
      paragraphs: [
        texts[`identity${change}Body`]({ application, provider }),
        sharedTexts.contactAdvice({ application }),
      ],
      variables: { provider },
    }),
  });
}

export const identityMails = {
  identityLinked: identityMail('An outside account was linked.', 'Linked'),
  identityUnlinked: identityMail('An outside account was unlinked.', 'Unlinked'),
};
