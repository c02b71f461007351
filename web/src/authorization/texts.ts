import { defineTexts } from '../../../packages/react/src/texts/define-texts.ts';

export const texts = defineTexts('authorization', {
  signInLead: 'Continue to {client}.',
  signInLeadThirdParty: 'Sign in to {application} to continue to {client}.',
  signUpLead: 'Get started with {client}.',
  signUpLeadThirdParty: 'Create an account at {application} to continue to {client}.',
  signInAgainLead: '{client} asks you to sign in again.',
  otherAccount: '{client} expects another account than the one that is signed in.',
  notAccepted: 'Your earlier sign-in is not enough for {client}. Sign in again to go on.',
  keepAccount: 'Stay with the present account',
  cancelAndReturn: 'Cancel and return to {client}',
  cancelDevice: 'Cancel, and do not connect the device',

  signedInAs: 'Signed in as {email}',
  signedOutMeanwhile: 'You were signed out while this page was open. Sign in again to go on.',
  elsewhereTitle: 'You are signed in on this browser',
  elsewhere:
    'You started with {client} in another browser, and it expects you back there. Sign in there too, or start again from {client} here.',
  continueHere: 'Continue here anyway',

  factorTitle: 'Confirm that it is you',
  factorSetupTitle: 'Set up two-step verification',
  factorLead: 'Two-step verification is required to continue to {client}.',
  factorLeadOrganization: '{organization} requires two-step verification.',

  organizationTitle: 'Choose an organization',
  organizationLead: '{client} will work in the one that you choose.',
  refusedTitle: 'You cannot continue in this organization',
  notAMember:
    '{client} asks for an organization in which {email} is not an active member. Ask its admin to let you in, or use another account.',
  clientForbidden:
    '{organization} does not allow {client}. An admin of the organization can change that.',
  organizationSuspended:
    '{organization} is suspended, so {client} cannot be used with it. Contact support to have it restored.',
  clientNotApproved:
    '{organization} allows only approved apps, and has not approved {client} yet. Ask an admin to approve it, and then try again.',
  chooseAnotherOrganization: 'Choose another organization',

  consentTitle: '{client} wants to use your account',
  consentLeadOwn: 'Allow it only if you are signing in to it yourself.',
  consentLead: 'It is not part of {application}. Allow it only if you trust it.',
  consentLeadSelfRegistered:
    'It chose this name itself, and {application} has not checked it. Allow it only if you trust it.',
  publishedBy: 'Published by {host}',
  switchAccount: 'Switch',
  switchAccountLabel: 'Switch account',
  organization: 'Organization',
  changeOrganization: 'Change',
  changeOrganizationLabel: 'Change organization',
  willBeAble: 'It will be able to',
  willBeAbleAt: 'At {resource}, it will be able to',
  least: 'Know which account is yours',
  actAsYou: 'Use {application} in your name',
  notHeld: 'It also asks for what you cannot do yourself',
  notHeldHint: 'It gets these only if your roles come to include them.',
  newScope: 'New',
  returnsTo: 'Either way, you will be sent to {host}.',
  returnsToThisDevice:
    'You will be sent to {host}, which is a program on this device. Any program here could use this name, so allow it only if you have just started this yourself.',
  allow: 'Allow',
  clientTerms: 'Terms of {client}',
  clientPrivacy: 'Privacy at {client}',
  mayWithdraw: 'You can take this back at any time in {link}.',
  yourAccount: 'your account',

  deviceCode: 'Check that your device shows this code',
  deviceWarning:
    'Go on only if you started this yourself, on a device in front of you. If someone sent you this code or link, cancel: they would get into your account.',
  deviceOrigin: 'Asked for from the address {ip}.',
  deviceOriginCountry: 'Asked for from the address {ip} in {country}.',
  deviceApprovedTitle: 'Your device is connected',
  deviceApproved: 'Go back to {client}, which goes on in a moment. You can close this tab.',
  deviceDeniedTitle: 'The device was not connected',
  deviceDenied: '{client} has no access from this request. You can close this tab.',
  enterCode: 'Enter a new code',

  failedTitle: 'This did not work',
  expiredTitle: 'This request has expired',
  expired: 'Nothing was shared. Go back to the app that sent you here, and start again.',
  overTitle: 'This request is no longer open',
  over: 'It has been answered already, or its link is incomplete. If you are not signed in yet, go back to the app that sent you here, and start again.',
  openAccount: 'Go to your account',
});
