export const oauthTokenEvents = {
  'oauth_client.grant_taken_up':
    'A client got the first tokens of a grant. Has `clientId` and `sessionId`.',
  'oauth_client.token_issued':
    'A client got a token for itself. Has `clientId`, `scope` and any `resourceId`.',
  'oauth_client.request_refused':
    'A form that a client posted was refused. Has `endpoint`, `cause` and, for a known client, `clientId`.',
};
