export const oauthRegistrationEvents = {
  'oauth_client.registered':
    'A client introduced itself, by registration or by a metadata document. Has `clientId`, `publicId`, `source`, `authMethod` and `grantTypes`.',
};
