export const authorizationEvents = {
  'authorization.refused':
    'A request to `/oauth/authorize` was refused. Has the OAuth `error`, and `clientId` if the client is known.',
  'consent.granted':
    'The user allowed a third party `scopes`. Has `consentId`, `clientId` and `resourceId`.',
  'consent.denied': 'Someone declined the request of the client `clientId`.',
};
