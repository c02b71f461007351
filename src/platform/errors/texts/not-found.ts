import { defineTexts } from '../../languages/define-texts.ts';

export const notFound = defineTexts('errors', {
  noSuchUser: 'No such user.',
  noSuchSession: 'That session was not found. It may have ended.',
  noSuchDevice: 'That device was not found. It may have been removed.',
  noSuchFactor: 'That verification method was not found. It may have been removed.',
  noSuchTrustedBrowser: 'That browser is not among the trusted ones.',
  noSuchIdentity: 'That linked account was not found. It may have been unlinked.',
  noSuchProvider: 'That sign-in provider is not available.',
  noSuchSsoConnection: 'No single sign-on connection was found.',
  noSuchOrganization: 'That organization was not found. It may have been deleted.',
  noSuchMember: 'That member was not found. They may have left.',
  noSuchInvitation: 'That invitation was not found. It may have been accepted or revoked.',
  noSuchRole: 'That role was not found. It may have been deleted.',
  noSuchApiKey: 'That API key was not found.',
  noSuchApp: 'That app was not found. It may have been deleted.',
  noSuchConnectedApp: 'That app is not connected. Its access may have been removed already.',
  noSuchEndpoint: 'That webhook endpoint was not found. It may have been deleted.',
  noSuchDelivery: 'That webhook delivery was not found.',
});
