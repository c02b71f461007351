export const oauthGrantEvents = {
  'authorization.refused':
    "A client's request was refused, at `/oauth/authorize` or on `/login`. `error` is OAuth's, or `rate_limited`. Has `clientId` if the client is known.",
  'consent.granted':
    'The user allowed a third party `scopes`. Has `consentId`, `clientId` and `resourceId`.',
  'consent.denied': 'Someone declined the request of the client `clientId`.',

  'device_flow.approved':
    'The user allowed the request behind a code. Has `clientId` and `sessionId`.',
  'device_flow.code_refused':
    'A code was entered that is `unknown`, `expired` or `used`, or was `rate_limited`, as `cause` says.',

  'oauth_client.grant_taken_up':
    'A client got the first tokens of a grant. Has `clientId` and `sessionId`.',
  'oauth_client.token_issued':
    'A client got a token for itself. Has `clientId`, `scope` and any `resourceId`.',
  'oauth_client.request_refused':
    'A form that a client posted was refused. Has `endpoint`, `cause` and, for a known client, `clientId`.',

  'grant.logout_failed':
    'A client did not take a back-channel logout. Has `clientId`, `sessionId`, `reason`, any HTTP `status`, and `willRetry`.',
  'grant.logout_refused':
    'A request to `/oauth/logout` was not valid, or was rate-limited. Has `reason`, and `clientId` if the client is known.',

  'consent.revoked':
    'A connected app lost what a person had allowed it. Has `consentId`, `clientId` and `resourceId`.',
  'organization_app.requested':
    'A member tried to connect an app that the organization has not approved. Has `clientId`.',
  'organization_app.approved': 'An organization approved an app. Has `clientId`.',
  'organization_app.forbidden': 'An organization forbade an app. Has `clientId`.',
  'organization_app.reset':
    'An organization withdrew its decision about an app, or dismissed a request. Has `clientId`.',
};
