export const oauthEvents = {
  'identity.linked':
    'An outside account can now sign the user in. Has `identityId` and `provider`.',
  'identity.unlinked': 'An outside account was removed. Has `identityId` and `provider`.',
  'oauth_provider.created': 'The application got the provider `slug`.',
  'oauth_provider.updated': 'The settings of the provider `slug` were changed.',
  'oauth_provider.removed': 'The provider `slug` was removed from the application.',
};
