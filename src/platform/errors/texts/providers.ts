import { defineTexts } from '../../languages/define-texts.ts';

export const providers = defineTexts('errors', {
  providerDenied: 'The sign-in was cancelled or refused at the provider.',
  providerAnswerInvalid: "The provider's answer was refused.",
  providerUnavailable: 'The provider cannot be reached.',
  providerGaveNoEmail: 'The provider gave no email address, and an account needs one.',
  providerEmailUnverified:
    'The provider does not vouch for the address. Microsoft needs the claim xms_edov for that.',
  emailTakenLinkInstead:
    'This address already has an account. Sign in to it, and then link this provider.',
  identityTaken: 'That outside account already signs in another user.',
  tooManyIdentities: 'You can link at most {max} accounts.',
  identityOfSso:
    "This account is linked through an organization's single sign-on, and cannot be unlinked.",
  ssoNotAllowed: "This account cannot sign in through an organization's provider.",
  ssoNoLongerApplies: "The organization's single sign-on no longer covers this account.",
  ssoOtherDomain:
    "The provider gave an address at {domain}, which is not one of the connection's proven domains.",
  ssoHasNoDomain: 'The connection has no proven domain yet.',
});
