export const oauthClientEvents = {
  'oauth_client.created':
    'The client `clientId` was made in `applicationId`. Has `thirdParty`, `authMethod` and `grantTypes`.',
  'oauth_client.registered':
    'A client introduced itself, by registration or by a metadata document. Has `clientId`, `publicId`, `source`, `authMethod` and `grantTypes`.',
  'oauth_client.updated': 'The client `clientId` changed. `fields` names what.',
  'oauth_client.disabled': 'The client `clientId` was turned off, which ended its grants.',
  'oauth_client.enabled': 'The client `clientId` was turned on again.',
  'oauth_client.deleted': 'The client `clientId` was deleted, with its grants and consents.',
  'oauth_client.secret_rotated':
    'The client `clientId` got a new secret. The one before works for `overlapSeconds`.',
  'oauth_client.previous_secret_revoked':
    'The secret that the client `clientId` had before its last rotation was stopped early.',

  'oauth_resource.created':
    'The resource `resourceId` was made in `applicationId`. Has `url`, `allowMetadataDocuments` and `allowRegistration`.',
  'oauth_resource.updated': 'The resource `resourceId` changed. `fields` names what.',
  'oauth_resource.deleted': 'The resource `resourceId` was deleted, with its grants and consents.',
};
