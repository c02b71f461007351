import { defineTexts } from '../texts/define-texts.ts';

export const texts = defineTexts('links', {
  checking: 'Checking your link',
  signIn: 'Go to sign in',
  continue: 'Continue',
  continueAs: 'Continue as {email}',
  switchAccount: 'Sign out and switch account',
  otherAccount:
    'This browser is signed in as {current}. This link is for {email}, and leaves the signed-in account as it is.',

  invalidTitle: 'This link does not work',
  invalid: 'It has expired, has been used or cancelled, or was not copied whole.',
  deadTitle: 'This link does not work any more',
  expired: 'It was sent to {email}, and has expired.',
  used: 'It was sent to {email}, and has been used already.',
  renew: 'Send a new link',
  renewedTitle: 'Check your email',
  verifyRenewed: 'If {email} still needs verifying, a new link is on its way there.',
  resetRenewed:
    'If {email} has an active account, a link for setting a password is on its way there.',
  magicRenewed: 'If {email} can sign in here, a new link is on its way there.',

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
  verifiedTitle: 'Your address is verified',
  verified: '{email} is verified for {application}.',
  verifiedBefore:
    '{email} was verified already, so this link changes nothing. If your password does not work, reset it when you sign in.',

  resetTitle: 'Set a new password',
  reset: 'This signs {email} out on every device.',
  welcomeTitle: 'Welcome to {application}',
  welcome: 'Choose the password with which you will sign in as {email}.',
  resetButton: 'Set password',
  passwordsOff: '{application} does not use passwords. Sign in another way.',
  passwordSetTitle: 'Your password is set',
  passwordSet: 'You can now sign in to {application} as {email} with it.',

  changeTitle: 'Confirm your new address',
  change: 'The {application} account of {oldEmail} will use {email} from now on.',
  changeButton: 'Confirm address',
  changedTitle: 'Your address is changed',
  changed: 'The account of {oldEmail} now signs in as {email}.',
  changeAgain: 'To get a new link, ask for the change again in your account.',

  magicTitle: 'Sign in to {application}',
  magic: 'You are about to sign in as {email}.',
  magicSignUp: 'You are about to make an account and sign in as {email}.',
  magicReplaces: 'This browser is signed in as {current}. Going on signs that account out here.',
  magicButton: 'Sign in',

  invitationTitle: 'Join {organization}',
  invitedBy: '{inviter} has invited {email} to join {organization} on {application}.',
  invited: '{email} is invited to join {organization} on {application}.',
  roles_one: 'Your role: {roles}',
  roles_other: 'Your roles: {roles}',
  invitationNeedsMfa:
    '{organization} requires two-step verification. If you do not have it yet, you will be asked to set it up.',
  organizationFull:
    '{organization} has no free seat at the moment. Ask the person who invited you to make room, and then use this link again.',
  checkForSeat: 'Check again',
  wrongAccount: 'This browser is signed in as {current}, but the invitation is for {email}.',
  name: 'Your name',
  accept: 'Accept invitation',
  signInToAccept: 'Sign in to accept',
  signUpToAccept: 'Sign up to accept',
  signUpAndAccept: 'Create account and join',
  signUpAnotherWay: 'Sign up another way',
  signingInFor: 'Sign in as {email} to join {organization}.',
  backToInvitation: 'Back to the invitation',
  joinedTitle: 'You have joined {organization}',
  joined: '{email} is now a member.',
  enter: 'Open {organization}',
  mfaToEnter: '{organization} requires two-step verification before you can open it.',
  decline: 'Decline',
  declineTitle: 'Decline the invitation?',
  declineWarning: 'To join {organization} later, {email} will need a new invitation.',
  declineButton: 'Decline invitation',
  declinedTitle: 'Invitation declined',
  declined: '{email} will not join {organization}.',
  invitationExpired: 'The invitation has expired. Ask the person who invited you to send it again.',
  invitationGone:
    'The invitation has been accepted, declined, withdrawn or replaced by a newer one, or the link was not copied whole.',
  invitationGoneAdvice: 'If you have not accepted it, ask for a new invitation.',
  organizationSuspended:
    'Nobody can join it for now. Ask whoever invited you, and open this link again once the organization is restored.',
  organizationSuspendedTitle: 'This organization is suspended',
  reopenTitle: 'Open your invitation',
  reopen: 'To accept an invitation, open the link in its email.',
});
