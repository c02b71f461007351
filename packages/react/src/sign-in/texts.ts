import { defineTexts } from '../texts/define-texts.ts';

export const texts = defineTexts('signIn', {
  title: 'Sign in',
  lead: 'Continue to {application}.',
  submit: 'Sign in',
  or: 'or',
  rememberMe: 'Stay signed in',
  forgotPassword: 'Forgot password?',
  withProvider: 'Continue with {provider}',
  withPasskey: 'Use a passkey',
  withLink: 'Email me a link',
  withCode: 'Email me a code',
  withSso: 'Single sign-on',
  withInviteCode: 'Use an invite code',
  noMethods:
    'This browser cannot use any of the ways to sign in here. Try another browser, or the link in your invitation.',
  noAccount: 'New here? {link}',
  toSignUp: 'Create an account',
  back: 'Back to sign in',
  continue: 'Continue',

  signUpTitle: 'Create your account',
  signUpLead: 'Get started with {application}.',
  signUpLeadApproval: 'An admin of {application} approves each new account.',
  signUpLeadInviteCode: 'You need an invite code to join {application}.',
  signUpClosed:
    'Accounts cannot be created here. Ask the people who run {application} to invite you.',
  signUpSubmit: 'Create account',
  name: 'Name',
  hasAccount: 'Have an account? {link}',
  toSignIn: 'Sign in',

  forgotTitle: 'Reset your password',
  forgotLead: 'We will email you a link to set a new one.',
  forgotSubmit: 'Send the link',
  linkTitle: 'Sign in with a link',
  codeTitle: 'Sign in with a code',
  passwordlessLead: 'No password is needed.',
  inboxTitle: 'Check your inbox',
  resetSent: 'If {email} has an account, a link to set a new password is on its way.',
  linkSent: 'If {email} can sign in here, a link is on its way. It works once, for 15 minutes.',
  codeSentTitle: 'Enter your code',
  codeSent: 'If {email} can sign in here, a code is on its way. It works for 10 minutes.',
  codeSpent: 'After five wrong tries, that code no longer works. Ask for a new one.',
  noMail: 'Nothing there? Look in your spam folder, and check the address for typing errors.',
  sendAgain: 'Send it again',
  askedAgain: 'If this address can sign in here, another email is on its way.',
  verifyLead: 'Look for our email to {email}, which says what to do next.',
  verifyExplanation:
    'If the address is not verified yet, the email has a link: open it, and then sign in. If you already have an account, there is no link: sign in as before, or reset your password.',
  verifyAgain: 'Ask for a new link',
  verifyAskedAgain: 'If this address still needs verifying, a new link is on its way.',

  ssoTitle: 'Single sign-on',
  ssoLead: 'We will take you to your organization’s sign-in page.',
  workEmail: 'Work email',
  ssoUnknown: 'Single sign-on is not set up for this address. Check it, or sign in another way.',
  ssoRequiredTitle: 'Use single sign-on',
  ssoRequiredLead: 'Your organization requires it for {email}.',

  mfaTitle: 'Two-step verification',
  mfaLead: 'One more step shows that it’s you.',
  mfaLeadNewDevice: 'You have not signed in with this browser lately, so we check that it’s you.',
  mfaLeadNewPlace: 'You have not signed in from this country lately, so we check that it’s you.',
  trustBrowser: 'Trust this browser for 30 days',
  trustFailed: 'You are signed in, but this browser could not be trusted.',
  wrongCode_one: 'That code is wrong or has expired. You have {count} try left.',
  wrongCode_other: 'That code is wrong or has expired. You have {count} tries left.',
  tooManyTries: 'There were too many wrong tries, so that sign-in has ended. Sign in again.',
  timedOut: 'That sign-in has run out of time, or was finished elsewhere. Sign in again.',
  stoppedTitle: 'Sign in again',
  setupTitle: 'Protect your account',
  setupLead: 'Two-step verification is required here. Set it up to go on.',

  inviteCode: 'Invite code',
  inviteTitle: 'Enter your invite code',
  inviteLead: '{application} is by invitation only.',
  invitedTitle: 'You are invited',
  invitedLead: 'The code in your invitation lets you into {application}.',
  invitedSubmit: 'Accept and sign in',
  approvalTitle: 'Waiting for approval',
  approvalLead:
    'You asked to join on {date}. We will email you when an admin has decided. An invite code lets you in at once.',

  finishing: 'Signing you in',
  signedInTitle: 'You are signed in',
  signedInAs: 'You are using {application} as {email}.',
  useAnotherAccount: 'Use another account',
  signOut: 'Sign out',
  passwordRemovedTitle: 'Your password was removed',
  passwordRemoved:
    'It was chosen before your email address was verified, so it could have been someone else’s. Sign in as you just did, or set a new password with “Forgot password?” or in your account’s security settings.',

  ended: 'Your session has ended. Sign in again.',
  endedExpired: 'Your session has expired. Sign in again.',
  endedCookiesBlocked:
    'Your browser did not keep the cookies that signing in needs. Allow cookies for this site, and try again.',
  endedByUser: 'You were signed out from another browser or device.',
  endedEverywhere: 'You have signed out of every browser and device.',
  endedByAdmin: 'An admin signed you out. You can sign in again.',
  endedDeleted: 'Your account was deleted.',
  endedDisabled: 'An admin has blocked your account. Contact support to get it back.',
  endedAccessSuspended: 'An admin has suspended your access to {application}.',
  endedMemberSuspended:
    'Your membership of {organization} was suspended, so you were signed out. You can still sign in to your account.',
  endedMemberRemoved:
    'You are no longer a member of {organization}, so you were signed out. You can still sign in to your account.',
  endedOrganizationDeleted:
    '{organization} was deleted, so you were signed out. You can still sign in to your account.',
  endedOrganizationSuspended:
    '{organization} was suspended, so you were signed out. Contact support to have it restored. You can still sign in to your account.',
  endedPasswordChanged:
    'Your password was changed, so you were signed out. Sign in with the new one.',
  endedEmailChanged:
    'Your email address was changed, so you were signed out. Sign in with the new one.',
  endedFactorsReset: 'An admin reset your two-step verification, so you were signed out.',
  endedClaimed: 'This account’s email address was verified, which ended its earlier sessions.',
  endedDeviceRemoved: 'This device was removed from your account, so you were signed out.',
  endedMfaRequired: 'Two-step verification is now required. Sign in again to go on.',
  endedSsoRequired: 'Your organization now requires single sign-on. Sign in with it to go on.',
  endedRulesChanged: 'The rules for signing in have changed, so you were signed out.',
  endedForSafety:
    'Your session may have been copied, so it was ended to protect you. Sign in again.',

  redirectFailed: 'The sign-in did not finish. Try again, or choose another way.',
  redirectDenied:
    'The sign-in was cancelled or refused at the provider. Try again, or choose another way.',
  redirectNoEmail:
    'The provider did not share an email address, and an account needs one. Choose another way.',
  redirectUnverified:
    'The provider has not verified your email address. Ask your organization’s admin.',
  redirectEmailTaken:
    'That address already has an account. Sign in as you did before, and then connect the provider in your account.',
  redirectEmailRefused: 'That email address cannot be used here. Use another one.',
  redirectIdentityTaken: 'That account at the provider is connected to another user.',
  redirectDisabled: 'An admin has blocked this account. Contact support to get it back.',
  redirectOrganizationSuspended:
    'The organization is suspended. Ask its admin, or contact support.',
  redirectMethodOff: 'That way to sign in is turned off. Choose another.',
  redirectInactive: 'This application is turned off. Try again later.',
  redirectOtherBrowser:
    'That sign-in was started in another browser or tab, or cookies are blocked. Start it again here.',
  redirectBadAnswer:
    'The provider’s answer could not be verified. Try again, and contact support if it keeps happening.',
  redirectProviderDown:
    'The provider cannot be reached. Try again in a moment, or choose another way.',
  redirectWrongDomain:
    'That address is not at a domain of your organization. Sign in with your work account.',
  redirectSsoNotAllowed: 'This account cannot use single sign-on. Choose another way.',
  redirectSsoIncomplete:
    'Your organization has not finished setting up single sign-on. Ask its admin.',
  redirectNeedsInvite: 'You need an invite code to join.',
  redirectFull: 'There is no room for new accounts right now. Contact support.',
  redirectNoSeat: 'Your organization has no free seat. Ask its admin to make room, and try again.',
  redirectSsoNotInPlan:
    'Your organization’s plan does not include single sign-on. Sign in another way, or ask its admin.',
  redirectLimit: 'A limit of your account or organization has been reached. Contact support.',
  redirectExpired: 'That link or sign-in has expired. Start again.',
  redirectUsed: 'That link or sign-in was already used, or is no longer valid. Start again.',
  redirectRateLimited: 'There were too many tries. Wait a few minutes, and try again.',
  redirectNotAllowed:
    'This way to sign in is not set up for this page. For its developer: add {url} to the application’s redirect URLs, or pass an allowed redirectUrl.',
});

export type SignInTexts = typeof texts.english;
