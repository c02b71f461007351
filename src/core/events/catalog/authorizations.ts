export const authorizationEvents = {
  'authorization.refused':
    "A client's request was refused, at `/oauth/authorize` or on `/login`. `error` is OAuth's, or `rate_limited`. Has `clientId` if the client is known.",
  'consent.granted':
    'The user allowed a third party `scopes`. Has `consentId`, `clientId` and `resourceId`.',
  'consent.denied': 'Someone declined the request of the client `clientId`.',
};
