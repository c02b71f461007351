import { defineTexts } from '../../../platform/languages/define-texts.ts';

export const texts = defineTexts('linkPages', {
  otherAccount:
    'This browser is signed in as {current}. This link is for {email}, and leaves the signed-in account as it is.',

  deadTitle: 'This link does not work any more',
  expired: 'It was sent to {email}, and has expired.',
  used: 'It was sent to {email}, and has been used already.',
  renew: 'Send a new link',
  renewedTitle: 'Check your email',
  verifyRenewed: 'If {email} still needs verifying, a new link is on its way there.',
  resetRenewed:
    'If {email} has an active account, a link for setting a password is on its way there.',

  verifyTitle: 'Verify your email address',
  verify: 'Confirm that you signed up for {application} as {email}.',
  verifyLaterPassword:
    'This address was signed up more than once. Only the password of the sign-up that sent this link will work.',
  verifyLaterIdentity:
    'This lets the outside account that you just used sign in as you. Any earlier password is removed.',
  verifyContested:
    'This address was signed up more than once, with different passwords or in different ways. We cannot tell which sign-up was yours, so none of those passwords will work.',
  verifyButton: 'Verify address',
  verifyWithPasswordButton: 'Verify and set password',
  verifyFootnote: 'If that was not you, close this page.',
  verifiedTitle: 'Your address is verified',
  verified: 'You can now sign in to {application} as {email}.',
  verifiedBefore:
    '{email} was verified already, so this link changes nothing. If your password does not work, reset it when you sign in.',
  verifiedWithoutPassword: 'We have sent {email} a link for setting your password.',

  resetTitle: 'Set a new password',
  reset: 'This signs {email} out on every device.',
  resetButton: 'Set password',
  passwordSetTitle: 'Your password is set',
  passwordSet: 'You can now sign in to {application} as {email} with it.',

  changeTitle: 'Confirm your new address',
  change: 'The {application} account of {oldEmail} will use {email} from now on.',
  changeButton: 'Confirm address',
  changeFootnote: 'If that account is not yours, close this page.',
  changedTitle: 'Your address is changed',
  changed: 'The account of {oldEmail} now signs in as {email}.',
  changeAgain: 'To get a new link, sign in and ask for the change again.',

  magicTitle: 'Sign in to {application}',
  magic: 'You are about to sign in as {email}.',
  magicSignUp: 'You are about to make an account and sign in as {email}.',
  magicReplaces: 'This browser is signed in as {current}. Going on signs that account out here.',
  magicButton: 'Sign in',
  magicFootnote: 'If that is not your address, or you did not ask for this link, close this page.',

  invitationTitle: 'Join {organization}',
  invitedBy: '{inviter} has invited you to join {organization} on {application}.',
  invitedByAs: '{inviter} has invited you to join {organization} on {application} as {roles}.',
  invited: 'You are invited to join {organization} on {application}.',
  invitedAs: 'You are invited to join {organization} on {application} as {roles}.',
  invitationNeedsAccount:
    'Sign up for {application} as {email} first, and then open this link again.',
  invitationNeedsMfa:
    '{organization} requires two-step verification. If you do not have it yet, you will be asked to set it up.',
  wrongAccount: 'This browser is signed in as {current}, but the invitation is for {email}.',
  name: 'Your name',
  password: 'Password',
  accept: 'Accept invitation',
  signUpAndAccept: 'Create account and join',
  joinedTitle: 'You have joined {organization}',
  enter: 'Open {organization}',
  decline: 'Decline',
  declineTitle: 'Decline the invitation?',
  declineWarning: 'To join {organization} later, {email} will need a new invitation.',
  declineButton: 'Decline invitation',
  declineCancel: 'Back to the invitation',
  declinedTitle: 'Invitation declined',
  declined: '{email} will not join {organization}.',
  invitationExpired: 'The invitation has expired. Ask the person who invited you to send it again.',
  invitationGone:
    'The invitation has been accepted, declined, withdrawn or replaced by a newer one, or the link was not copied whole.',
  invitationGoneAdvice: 'If you have accepted it, sign in. Otherwise, ask for a new invitation.',
});
