import { addressMails } from './kinds/address.ts';
import { enrollmentMails } from './kinds/enrollment.ts';
import { factorMails } from './kinds/factors.ts';
import { identityMails } from './kinds/identities.ts';
import { invitationMails } from './kinds/invitations.ts';
import type { MailKind } from './kinds/mail-kind.ts';
import { passwordMails } from './kinds/password.ts';
import { signInMails } from './kinds/sign-in.ts';
import { signUpMails } from './kinds/sign-up.ts';
import { warningMails } from './kinds/warnings.ts';
import { webhookMails } from './kinds/webhooks.ts';
import { welcomeMails } from './kinds/welcome.ts';

const all = {
  ...signUpMails,
  ...welcomeMails,
  ...signInMails,
  ...passwordMails,
  ...addressMails,
  ...factorMails,
  ...identityMails,
  ...warningMails,
  ...invitationMails,
  ...enrollmentMails,
  ...webhookMails,
};

export type MailName = keyof typeof all;

export type MailFacts = { [Name in MailName]: (typeof all)[Name]['sample'] };

/** Every mail that Postern sends. */
export const mailKinds: { [Name in MailName]: MailKind<MailFacts[Name]> } = all;

export function isMailName(name: string): name is MailName {
  return Object.hasOwn(mailKinds, name);
}

export const mailNames: MailName[] = Object.keys(mailKinds).filter(isMailName);
