export const sessionEvents = {
  'session.opened':
    'Someone signed in. Has `sessionId`, `method`, `amr`, and for a grant `clientId`.',
  'session.refreshed': 'A refresh token was rotated. Has `sessionId`, and for a grant `clientId`.',
  'session.revoked': 'A session was ended. Has `sessionId`, `reason`, and for a grant `clientId`.',
  'token.too_large':
    'An access token was refused for its size. Has `bytes`, `limit`, `organizationId`, and the largest custom `claims`.',
  'signing_key.rotated': 'A rotation of the signing key was commanded.',
  'signing_key.revoked': 'The signing key `kid` was withdrawn.',

  'browser_session.opened':
    'A sign-in on the hosted pages was kept for other applications. Has `browserSessionId` and `sessionId`.',
  'browser_session.closed':
    'A browser must sign in again to enter an application. Has `browserSessionId` and `reason`.',
};
